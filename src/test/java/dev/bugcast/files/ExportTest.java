package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Fixtures;
import dev.bugcast.SharedData;
import dev.bugcast.cli.Cli;
import dev.bugcast.files.table.DateOrder;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExportTest {
    private static final String CLEAN = """
            Issue key,Issue Type,Priority,Reporter,Assignee,Created,Affects Version/s,Affects Version/s
            A-1,Bug,High,Zoé,Dev,03/Feb/25 12:05 AM,1.0,1.10
            A-2,Bug,Low,,Dev,14/Aug/25 4:44 PM,,
            """;

    @TempDir
    Path folder;

    private List<Issue> read(ReadOptions options, byte[]... pages) {
        List<Path> files = new ArrayList<>();
        for (byte[] page : pages) {
            try {
                files.add(Files.write(folder.resolve("page" + files.size() + ".csv"), page));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return ((InputFile.Export) InputFile.read(files, options, false)).issues();
    }

    private List<Issue> read(String... pages) {
        return read(
                Fixtures.PLAIN_FILE,
                Stream.of(pages).map(page -> page.getBytes(UTF_8)).toArray(byte[][]::new));
    }

    @Test
    void aCleanExport() {
        assertThat(read(CLEAN))
                .extracting(issue -> issue.key() + " " + issue.created() + " "
                        + issue.triage().affectsVersions() + " "
                        + (issue.reporter() == null ? "-" : issue.reporter().id()))
                .containsExactly("A-1 2025-02-03T00:05:00Z [1.0, 1.10] Zoé", "A-2 2025-08-14T16:44:00Z [] -");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "windows-1252,false"})
    void anyEncodingGivesTheSame(String charset, boolean marked) {
        assertThat(read(Fixtures.PLAIN_FILE, ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset))))
                .isEqualTo(read(CLEAN));
    }

    @Test
    void utf16WithNoMarkIsReadOnceItIsNamed() {
        byte[] text = CLEAN.getBytes(UTF_16LE);
        ReadOptions named = new ReadOptions(ZoneOffset.UTC, null, UTF_16LE, List.of("Bug"), "priority");

        assertThatThrownBy(() -> read(Fixtures.PLAIN_FILE, text)).hasMessageContaining("--encoding UTF-16LE");
        assertThat(read(named, text)).isEqualTo(read(CLEAN));
    }

    static Stream<String> savedOtherwise() {
        return Stream.of(
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t').replace("\n", "\r"),
                "sep=;\r\n" + CLEAN.replace(',', ';').replace("\n", "\r\n"),
                "Bugs of the shop,,\n\n" + CLEAN.replace("\nA-2", "\n,,,\n\nA-2") + ",,,,\n",
                CLEAN.replace(",", " , ").replace("Issue Type", "ISSUE_TYPE"),
                CLEAN + CLEAN,
                ("\uFEFF" + CLEAN.replaceFirst("^[^,]+", "\"$0\"")).repeat(2) + "\u001A",
                CLEAN.replace("\n", "\r\r\n").replace("é", "e\u0301"),
                CLEAN.replace("Bug,H", "Ｂｕｇ,H").replace("Bug,L", "bug.,L"),
                CLEAN.replace("Issue Type", "Tipo de Incidencia")
                        .replace("Created", "Creada")
                        .replace("Bug", "Error")
                        .replace("Aug", "ago"),
                CLEAN.replace("Feb", "févr.").replace("Aug", "août").replace("Affects Version/s", "Affects versions"),
                withDates("3/2/2025 0:05", "14/8/2025 16:44"),
                withDates("2/3/25 12:05 AM", "8/14/25 4:44\u202FPM"),
                withDates("03.02.2025 00:05:00", "14.08.2025 16:44:00"),
                withDates("2025-02-03T01:05:00.000+0100", "2025-08-14 16:44"),
                withDates("\"Feb 3, 2025 12:05 am\"", "14 August 2025 16:44"),
                withDates("45691.003472", "45883.697222"));
    }

    private static String withDates(String first, String second) {
        return CLEAN.replace("03/Feb/25 12:05 AM", first).replace("14/Aug/25 4:44 PM", second);
    }

    @ParameterizedTest
    @MethodSource("savedOtherwise")
    void anyOrdinarySavingGivesTheSame(String text) {
        assertThat(read(text)).isEqualTo(read(CLEAN));
    }

    @Test
    void datesThatCouldGoEitherWayNameTheFlagThatSettlesThem() {
        byte[] text = withDates("03/02/2025", "04/05/2025").getBytes(UTF_8);
        ReadOptions monthFirst =
                new ReadOptions(ZoneId.of("Asia/Tokyo"), DateOrder.MONTH_FIRST, null, List.of("Bug"), "priority");

        assertThatThrownBy(() -> read(Fixtures.PLAIN_FILE, text))
                .hasMessageContainingAll("line 2", "03/02/2025", "--date-order");
        assertThat(read(monthFirst, text).get(0).created()).isEqualTo("2025-03-01T15:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A-3,Bug,Low,X,Y,soon|is not a date",
                "A-3,Bug,Low,X,Y,31/Feb/25|is not a date",
                "A-3,Bug,Low|Created is empty",
                "A-3,Bug,Low,X,Y,1/Feb/25,,,more|9 cells",
                "A-3,\"Bug|never closed"
            })
    void aRowThatCannotBeReadIsNamed(String row, String problem) {
        assertThatThrownBy(() -> read(CLEAN + "\n" + row))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("page0.csv, line 5", problem);
    }

    @Test
    void anIssueOnTwoPagesIsTakenOnceInItsNewerState() {
        String open = "Issue key,Created,Resolution,Resolved,Updated\nA-1,14/Feb/25,,,15/Feb/25\n";
        String fixed = "Issue key,Created,Resolution,Resolved,Updated\nA-1,14/Feb/25,Fixed,20/Feb/25,20/Feb/25\n";

        assertThat(read(open, fixed))
                .isEqualTo(read(fixed, open))
                .singleElement()
                .matches(issue -> "Fixed".equals(issue.triage().resolution()));
    }

    @Test
    void commentsAndWorklogsNamePeopleByIdAndResolvingIsTheAssignees() {
        List<Issue> issues = read("""
                Issue key,Created,Resolved,Assignee,Assignee Id,Comment,Comment,Log Work
                A-1,14/Feb/25,20/Feb/25,Dev One,557058:a,"15/Feb/25 9:00 AM;557058:a;one; two
                three",16/Feb/25 9:00 AM;557058:b;hi,did; things;17/Feb/25 9:00 AM;557058:a;3600
                """);

        assertThat(issues.get(0).activity())
                .extracting(act -> act.kind() + " " + act.at().toString().substring(8, 10) + " "
                        + act.by().displayName() + " " + act.byAssignee())
                .containsExactly(
                        "COMMENT 15 Dev One true",
                        "COMMENT 16 557058:b false",
                        "WORKLOG 17 Dev One true",
                        "TRANSITION 20 Dev One true");
    }

    @Test
    void aFilePastTheLimitIsRefusedUnread() throws IOException {
        try (RandomAccessFile large =
                new RandomAccessFile(folder.resolve("large.csv").toFile(), "rw")) {
            large.setLength((1000 << 20) + 1);
        }

        assertThatThrownBy(() -> InputFile.read(List.of(folder.resolve("large.csv")), Fixtures.PLAIN_FILE, false))
                .hasMessageContaining("limit of 1000 MB");
    }

    @Test
    void allEightSampleExportsGiveTheSameForecast() throws IOException {
        try (Stream<Path> files = Files.list(SharedData.file("data/exports"))) {
            List<JsonNode> forecasts = files.map(file ->
                            Cli.run("forecast", file, "--format", "json").json())
                    .toList();

            assertThat(forecasts).hasSize(8).containsOnly(forecasts.get(0));
            assertThat(forecasts.get(0).at("/bugs/found").asInt()).isEqualTo(32);
        }
    }

    @Test
    void aLaterRowSettlesTheDatesAndThePeopleOfAnEarlierOne() {
        String header = "Issue key,Issue Type,Created,Reporter,Reporter Id~";

        Issue dated = Samples.issues(Samples.write(folder, header + "A-1,Bug,03/04/2025,,~A-2,Bug,03/14/2025,,"))
                .get(0);
        Issue named = Samples.issues(
                        Samples.write(folder, header + "A-1,Bug,2025-03-04,Ann,~A-2,Bug,2025-03-14,Ann,u7"))
                .get(0);

        assertThat(dated.created()).isEqualTo(Instant.parse("2025-03-04T00:00:00Z"));
        assertThat(named.reporter()).isEqualTo(new Person("u7", "Ann", "Ann", false));
    }
}
