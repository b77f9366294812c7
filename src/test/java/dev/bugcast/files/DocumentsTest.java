package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.cli.Cli;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks, XML, HTML and JSON. No file here has an extension. */
class DocumentsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {Samples.XML, "This page has no style.\n" + Samples.XML, Samples.HTML, Samples.JSON})
    void jirasOtherExportsGiveTheSameIssues(String text) {
        List<Issue> issues = Samples.issues(Samples.write(folder, text));
        Issue fixed = issues.get(0);

        assertThat(issues).extracting(Issue::key).containsExactly("OAR-1", "OAR-2");
        assertThat(fixed.created()).isEqualTo("2025-03-03T08:00:00Z");
        assertThat(fixed.triage().withComponents(List.of()))
                .isEqualTo(new Triage(
                        "High", "Fixed", Instant.parse("2025-03-05T08:00:00Z"), List.of("1.0", "1.1"), List.of()));
        assertThat(fixed.assignee().id()).isEqualTo("dev");
        assertThat(issues.get(1).assignee()).isNull();
        assertThat(issues.get(1).triage()).isEqualTo(new Triage(null, null, null, List.of(), List.of()));
    }

    @Test
    void commentsAndHistoryAreKeptWhereTheExportHasThem() {
        Issue saved = Samples.issues(Samples.write(folder, Samples.JSON)).get(0);

        assertThat(saved.triageBefore(Instant.parse("2025-03-04T00:00:00Z")))
                .isEqualTo(new Triage("Low", null, null, List.of("1.0"), List.of()));
        assertThat(saved.activity())
                .map(act -> act.kind() + " " + act.by().id())
                .containsExactly("COMMENT qa", "TRANSITION lead");
        assertThat(Samples.issues(Samples.write(folder, Samples.XML)).get(0).activity())
                .map(act -> act.kind() + " " + act.by().id())
                .containsExactly("COMMENT qa", "TRANSITION dev");
    }

    /** 13 March 2025 is day 45729 of Excel's usual calendar, and 1462 days fewer in that of 1904. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"<workbookPr/>|@45729.25", "<workbookPr date1904='1'/>|@44267.25", "<workbookPr/>|2025-03-13 06:00"
            })
    void aTableIsFoundAmongTitlesNotesAndOtherSheets(String settings, String date) {
        Path file = Samples.write(
                folder,
                Samples.zip(Samples.workbook(
                        settings,
                        "Cover",
                        "Our bugs~2025",
                        "Bugs",
                        "A title~~,Issue key,Created~,OAR-1," + date + ",,A note beside it~~,A note below",
                        "Old",
                        "T,FC~1,4~2,1")));

        assertThat(Samples.issues(file))
                .singleElement()
                .extracting(Issue::created)
                .isEqualTo(Instant.parse("2025-03-13T06:00:00Z"));
        assertThat(Cli.run("forecast", file).succeeded().err())
                .contains("sheet \"Bugs\"", "--sheet", "a note or a total: row 6");
        assertThat(Cli.run("forecast", file, "--sheet", "old").succeeded().err())
                .contains("2 rows hold 5 failures");
        Cli.run("forecast", file, "--sheet", "New").refused(2, "no sheet \"New\"", "Cover, Bugs, Old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "name=''"})
    void aSheetWithNoNameGoesByItsNumber(String name) {
        Map<String, String> book = Samples.workbook("", "S", "T,FC~1,4~2,1");
        book.compute("xl/workbook.xml", (part, xml) -> xml.replace("name='S'", name));

        assertThat(Cli.run("forecast", Samples.write(folder, Samples.zip(book)))
                        .succeeded()
                        .err())
                .contains("sheet \"number 1\"");
    }

    @Test
    void noExternalEntityIsResolved() throws IOException {
        String doctype = "<!DOCTYPE x [<!ENTITY e SYSTEM \""
                + Files.writeString(folder.resolve("secret"), "hunter2").toUri() + "\">]>";
        Map<String, String> book = Samples.workbook("", "S", "Issue Type,Created~&e;,2025-03-13");
        book.compute("xl/s0.xml", (name, xml) -> doctype + xml);

        for (byte[] content :
                List.of((doctype + Samples.XML.replace(">Bug<", ">&e;<")).getBytes(UTF_8), Samples.zip(book))) {
            Cli.Result result = Cli.run("forecast", Samples.write(folder, content));
            assertThat(result.out() + result.err()).doesNotContain("hunter2").containsAnyOf("&e;", "damaged");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"unpacked", "nested workbook", "nested JSON", "many tags", "many values"})
    void aFilePastALimitIsRefusedInASmallHeap(String kind) throws Exception {
        Map<String, String> book = Samples.workbook("", "S", "T,FC~1,1");
        if (kind.equals("unpacked")) {
            String megabyte = " ".repeat(1 << 20);
            IntStream.range(0, 101).forEach(i -> book.put("padding" + i, megabyte));
        } else {
            book.put("xl/s0.xml", "<a>".repeat(1_000_000));
        }
        byte[] content = switch (kind) {
            case "nested JSON" -> "[".repeat(1_000_000).getBytes(UTF_8);
            case "many tags" -> ("<rss>" + "<a>".repeat(2_000_000) + "</channel>").getBytes(UTF_8);
            case "many values" -> ("[" + "{},".repeat(2_000_000) + "{}]").getBytes(UTF_8);
            default -> Samples.zip(book);
        };
        Path log = folder.resolve("log");

        int code = Cli.process(
                        log, List.of("-Xmx96m", "-XX:TieredStopAtLevel=1"), "forecast", Samples.write(folder, content))
                .start()
                .waitFor();

        assertThat(log).content().contains("the limit").hasLineCount(1);
        assertThat(code).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {Samples.XML, Samples.HTML, Samples.JSON})
    void aDocumentThatWasCutShortIsRefused(String text) {
        Cli.run("forecast", Samples.write(folder, text.substring(0, text.indexOf("OAR-2"))))
                .refused(2, "cut short");
    }
}
