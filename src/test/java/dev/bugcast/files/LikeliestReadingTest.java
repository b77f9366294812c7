package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.cli.Cli;
import dev.bugcast.history.Doubt;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Of several things in one file, the one that looks most like a list of issues is read. */
class LikeliestReadingTest {
    private static final String DEFECTS =
            "No,Title,Severity,Status,Date raised~1,Tilt,High,Open,2025-01-13~2,Leak,Low,Closed,2025-01-14";
    private static final String ISSUES = "[{'id':1,'title':'a','status':'open','created':'2025-01-13',"
            + "'comments':[{'id':7,'created_at':'2025-01-14'}]},"
            + "{'id':2,'title':'b','status':'closed','created':'2025-01-14'}]";

    @TempDir
    Path folder;

    private Path workbook(String... namesAndRows) {
        return Samples.write(folder, Samples.zip(Samples.workbook("", namesAndRows)));
    }

    private InputFile.Export json(String content) {
        return (InputFile.Export) Samples.read(Samples.write(folder, content.replace('\'', '"')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Revision,Date,Author,Change~1.0,2025-01-02,ann,Draft~1.1,2025-01-03,"
                        + "ann,Final~1.2,2025-01-04,ann,Typos",
                "Created,Author~2025-01-02,ann",
                "Week,Bugs~1,4~2,9~3,11",
                "ID,Title,Priority,Status,Tester,Date~1,Pay,High,Pass,ann,2025-01-02~2,Cart,High,"
                        + "Fail,ann,2025-01-03~3,Tax,Low,Pass,bo,2025-01-03"
            })
    void theSheetOfBugsWinsWhereverItStands(String other) {
        assertThat(Samples.issues(workbook("A", other, "B", DEFECTS)))
                .extracting(issue -> issue.triage().severity())
                .containsExactly("High", "Low");
        assertThat(Samples.issues(workbook("A", DEFECTS, "B", other))).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"~,,,,,hours~%s", "~,,(level),-,,~%s", "~%s~Kept by QA,,,,,checked"})
    void aRowOfUnitsAndANoteBesideAFilledColumnAreNoBugs(String layout) {
        String rows = "1,Tilt,High,Open,2025-01-13,2~2,Leak,Low,Open,2025-01-14,3";
        String sheet = "No,Title,Severity,Status,Created,Extra" + layout.formatted(rows);

        assertThat(Samples.issues(Samples.write(folder, sheet))).hasSize(2);
        assertThatThrownBy(() -> Samples.issues(Samples.write(folder, sheet + "~Crash,,High,,,")))
                .hasMessageContaining("Created is empty");
    }

    @Test
    void aSecondSheetWithTheSameColumnsIsADoubt() {
        InputFile.Export export = (InputFile.Export)
                Samples.read(workbook("Done", DEFECTS, "Open", DEFECTS.substring(0, DEFECTS.lastIndexOf('~'))));

        assertThat(export.gaps().doubts())
                .singleElement()
                .extracting(Doubt::text)
                .asString()
                .contains("(Open)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'answer':{'data':{'items':%s}}}",
                "{'id':9,'title':'Export','created':'2025-02-01','result':%s}",
                "{'users':[{'id':1,'name':'a','mail':'a'},{'id':2,'name':'b','mail':'b'},"
                        + "{'id':3,'name':'c','mail':'c'}],'rows':%s}",
                "[{'id':9,'name':'Shop','created':'2020-02-01','issues':%s}]",
                "{'data':{'repository':{'issues':{'nodes':%s,'pageInfo':{'hasNextPage':false}}}}}"
            })
    void theIssuesAreFoundAtAnyDepth(String wrapper) {
        InputFile.Export export = json(wrapper.formatted(ISSUES));

        assertThat(export.issues())
                .extracting(issue -> issue.created().toString().substring(0, 10))
                .containsExactly("2025-01-13", "2025-01-14");
        assertThat(export.gaps().doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{'answer':{'total':3,'issues':%s}}", "{'issues':{'nodes':%s,'pageInfo':{'hasNextPage':true}}}"})
    void aWrappedListStillSaysThatItIsCutOff(String wrapper) {
        assertThat(json(wrapper.formatted(ISSUES)).gaps().doubts())
                .extracting(Doubt::kind)
                .containsExactly(Doubt.Kind.INCOMPLETE);
    }

    @Test
    void listsOfOneFormAreReadTogether() {
        assertThat(json("{'done':" + ISSUES + ",'open':[{'id':3,'title':'c','status':'open','created':'2025-01-15'}]}")
                        .issues())
                .hasSize(3);
    }

    @Test
    void theNoteTalliesTheNewerRowAndComponentsIgnoreCase() {
        Path file = Samples.write(
                folder,
                "Issue key,Status,Created,Updated,Component~A-1,Backlog,2025-01-13,2025-01-13,Cart~"
                        + "A-1,Done,2025-01-13,2025-01-14,Cart~A-2,Done,2025-01-13,2025-01-14,CART");

        assertThat(Cli.run("forecast", file).err()).contains("Statuses: Done = resolved (2).");
        assertThat(Samples.issues(file))
                .flatExtracting(issue -> issue.triage().components())
                .containsOnly("Cart");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JSON", "XML"})
    void aDocumentLargerThanTheHeapIsRead(String format) throws Exception {
        String text = "Ж" + "x".repeat(20_000);
        String item = format.equals("JSON")
                ? "{\"key\":\"A-%d\",\"fields\":{\"created\":\"2025-01-13\",\"description\":\"%s\"}}"
                : "<item><key>A-%d</key><created>2025-01-13</created><description>%s</description></item>";
        String items = IntStream.range(0, 2000)
                .mapToObj(i -> item.formatted(i, text))
                .collect(Collectors.joining(format.equals("JSON") ? "," : ""));
        String document =
                format.equals("JSON") ? "{\"issues\":[" + items + "]}" : "<rss><channel>" + items + "</channel></rss>";
        Path log = folder.resolve("log");

        int code = Cli.process(log, List.of("-Xmx40m"), "forecast", Samples.write(folder, document))
                .start()
                .waitFor();

        assertThat(log).content().contains("2000 of 2000 rows");
        assertThat(code).isZero();
    }
}
