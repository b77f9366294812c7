package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Json;
import dev.bugcast.SharedData;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose misreading would clear a release. */
class HiddenBlockersTest {
    private static final String NO_BLOCKER = "shipWhen=[{openAtMost: 0, severities: [Blocker]}]";

    @TempDir
    Path folder;

    private Cli.Result gate(List<String> files, Object... flags) {
        List<Object> args = new ArrayList<>(List.of("gate", "--release", "2.0", "--set", NO_BLOCKER, Cli.ANY_AGE));
        for (String content : files) {
            Path file = folder.resolve("page" + args.size());
            OutputFile.write(file, content);
            args.add(file);
        }
        args.addAll(List.of(flags));
        return Cli.run(args.toArray());
    }

    /** Twelve fixed bugs, and then the given rows. */
    private static List<String> sheet(String... rows) {
        return List.of("ID,Title,Severity,Status,Created,Version\n"
                + IntStream.rangeClosed(1, 12)
                        .mapToObj(id -> "%d,Fault %d,Minor,Closed,2025-01-%02d,2.0\n".formatted(id, id, id))
                        .collect(Collectors.joining())
                + String.join("\n", rows));
    }

    private static String page(String head, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(id -> ("{'key':'A-%d','fields':{'issuetype':{'name':'Bug'},"
                                + "'priority':{'name':'Blocker'},'created':'2025-01-%02d',"
                                + "'resolution':{'name':'Fixed'},'resolutiondate':'2025-01-20'"
                                + ",'versions':[{'name':'2.0'}]}}")
                        .formatted(id + 1, id + 1))
                .collect(Collectors.joining(",", "{" + head + ",'issues':[", "]}"))
                .replace('\'', '"');
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"'total':14|'total':14", "'isLast':false|'isLast':true", "'nextPageToken':'x'|'names':{}"})
    void aListShipsOnlyWithItsLastPage(String first, String last) {
        Cli.Result part = gate(List.of(page(first, 0, 12)));
        assertThat(part.code()).isEqualTo(3);
        assertThat(part.out()).contains("the file is incomplete");
        gate(List.of(page(first, 0, 12), page(last, 12, 14))).succeeded();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Other,Blocker,Open,2025-01-03",
                "Fault 13,Blocker,Open,2025-01-02",
                "Other,Blocker,Open,2025-01-13"
            })
    void anotherBugWithTheSameIdIsKept(String other) {
        assertThat(gate(sheet("13," + other + ",2.0", "13,Fault 13,Minor,Closed,2025-01-13,2.0"))
                        .code())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "Closed - Complete, 0",
        "Resolved (fixed), 0",
        "6 - Closed, 0",
        "Closed - Not a bug, 0",
        "Rechazado, 0",
        "Отклонен, 0",
        "Bug closed, 0",
        "Not fixed, 3",
        "Analysis complete, 3",
        "Fixed - awaiting retest, 3",
        "Rejected by QA, 3",
        "Fix rejected, 3",
        "Released to QA, 3",
        "New Bug, 3",
        "Done - Reopened, 3"
    })
    void aStatusIsReadByItsWordsAndOneInDoubtIsOpen(String status, int code) {
        assertThat(gate(sheet("13,Last,Blocker," + status + ",2025-01-13,2.0")).code())
                .isEqualTo(code);
    }

    @Test
    void statusesAreListedAndCanBeCorrected() {
        List<String> file = sheet("13,Last,Blocker,Live,2025-01-13,2.0");
        assertThat(gate(file).err()).contains("Closed = resolved (12), Live = open (1)");
        assertThat(gate(file, "--status", "live=rejected").succeeded().err()).contains("Live = rejected (1)");
        assertThat(gate(file, "--status", "Closed=open").err()).contains("Closed = open (12)");
        gate(file, "--status", "Lvie=open").refused(2, "which no row has");
        gate(file, "--status", "Live=gone").refused(2, "open, resolved or rejected");
    }

    @Test
    void theSamplesWithNoKnownAnswerDoNotPassAndSayWhy() {
        Map.of(
                        "jira-second-severity.csv",
                        "block",
                        "jira-first-page.json",
                        "incomplete",
                        "other-tickets.xml",
                        "not Jira's",
                        "jira-no-created.csv",
                        "Created")
                .forEach((file, why) -> assertThat(Cli.run(
                                "gate", SharedData.file("data/brought/" + file), "--release", "2.0", Cli.ANY_AGE))
                        .matches(result -> result.code() != 0 && (result.out() + result.err()).contains(why), file));
    }

    @ParameterizedTest
    @CsvSource({
        "Jira, 999, 1, 0",
        "Jira, 1000, 1, 3",
        "Jira, 1001, 1, 0",
        "Redmine, 500, 1, 3",
        "Redmine, 1000, 1, 0",
        "Jira, 100, 0, 3",
        "Jira, 99, 0, 0"
    })
    void aFileThatLooksCutOffOrFilteredShipsOnlyIfItIsSaidToBeComplete(String tracker, int rows, int open, int code) {
        String header = tracker.equals("Jira")
                ? "Issue key,Issue Type,Priority,Created,Resolved,Affects Version/s\n"
                : "#,Tracker,Priority,Created,Closed,Target version\n";
        String export = IntStream.range(0, rows)
                .mapToObj(id ->
                        id + ",Bug," + (id < open ? "Minor,2025-01-06," : "Blocker,2025-01-06,2025-01-07") + ",2.0\n")
                .collect(Collectors.joining("", header, ""));

        Cli.Result result = gate(List.of(export), "--format", "json");

        assertThat(result.code()).isEqualTo(code);
        assertThat(Json.texts(Json.parse(result.out()).at("/evidence/doubts")))
                .isEqualTo(code == 0 ? List.of() : List.of("incomplete"));
        gate(List.of(export), "--complete").succeeded();
    }

    @ParameterizedTest
    @CsvSource({"0, Blocker, 3", "1, Blocker, 3", "3, Blocker, 0", "3, Critical, 3", "3, top, 3"})
    void aBugWithNoSeverityMayBeABlockerUnlessReleasesUsuallyShipWithOne(int earlierWithOne, String limit, int code) {
        StringBuilder export = new StringBuilder(
                "Issue key,Issue Type,Reporter,Priority,Created,Resolved,Affects Version/s,Fix Version/s\n");
        StringBuilder versions = new StringBuilder("name,release_date\n");
        for (int release = 0; release < 4; release++) {
            LocalDate start = LocalDate.of(2024, 1, 8).plusMonths(3L * release);
            for (int bug = 0; bug < 12; bug++) {
                boolean unset = bug == 11 && (release == 3 || release < earlierWithOne);
                String fixed = unset
                        ? (release == 3 ? "" : start.plusMonths(2).toString())
                        : start.plusDays(bug + 1).toString();
                String severity =
                        unset ? "" : List.of("Blocker", "Critical", "Minor").get(bug % 3);
                export.append("A-%d,Bug,tester,%s,%s,%s,2.%d,\n"
                        .formatted(20 * release + bug + 1, severity, start.plusDays(bug), fixed, release));
            }
            versions.append("2.%d,%s\n".formatted(release, release == 3 ? "" : start.plusMonths(1)));
        }
        OutputFile.write(folder.resolve("export.csv"), export.toString());
        OutputFile.write(folder.resolve("versions.csv"), versions.toString());

        Cli.Result gate = Cli.run(
                "gate",
                folder.resolve("export.csv"),
                "--versions",
                folder.resolve("versions.csv"),
                "--release",
                "2.3",
                Cli.ANY_AGE,
                "--set",
                "shipWhen=[{openAtMost: 0, severities: [" + limit + "]}]");

        assertThat(gate.code()).as(gate.out() + gate.err()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"GBK, 缺陷", "Shift_JIS, バグ", "EUC-KR, 버그", "windows-1251, Ошибка"})
    void aBlockerWhoseTypeMayBeGarbledNeverShips(String encoding, String type) throws IOException {
        String export = "Issue key,Issue Type,Reporter,Priority,Created,Resolved,Affects Version/s,Fix Version/s\n"
                + "A-1,Bug,tester,Minor,2025-01-06,2025-01-07,2.0,\nA-2," + type + ",tester,Blocker,2025-01-06,,2.0,\n";
        Path file = Files.write(folder.resolve("export.csv"), export.getBytes(encoding));

        assertThat(gate(List.of(), file).code()).isEqualTo(3);
        assertThat(gate(List.of(), file, "--encoding", encoding).out()).startsWith("Hold");
    }

    /** Twelve bugs are fixed and have the first value in a further column. The last row has the second. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "QA Status | Passed | Blocker,Closed | Reopened | 3",
                "Retest | OK | Blocker,Fixed | Failed | 3",
                "Verification | Passed | Blocker,Closed | NG | 3",
                "QA Status | Passed | Blocker,Closed | Passed | 0",
                "Test status | Failed | Blocker,Closed | Failed | 0",
                "Prio | Low | Minor,Open | Blocker | 3",
                "Urgency | Low | Minor,Open | Low | 0",
                "Blocks release? | No | Minor,Open | Yes | 3",
                "Showstopper | No | Minor,Open | No | 0",
                "Root cause | Bug | Blocker,Open | Under analysis | 3",
                "Kind of item | Bug | Blocker,Open | Change request | 0",
                "Notes | None | Blocker,Fix reverted | None | 3",
                "Notes | None | Blocker,Reoccurred | None | 3"
            })
    void aFurtherColumnCanOnlyMakeARowWorse(String header, String usual, String last, String value, int code) {
        String sheet = "ID,Severity,Status,Raised on,Found in," + header + "\n"
                + IntStream.rangeClosed(1, 12)
                        .mapToObj(id -> "%d,Minor,Closed,2025-01-%02d,2.0,%s\n".formatted(id, id, usual))
                        .collect(Collectors.joining())
                + "13," + last + ",2025-01-13,2.0," + value + "\n";

        Cli.Result result = gate(List.of(sheet));

        assertThat(result.code()).as(result.err() + result.out()).isEqualTo(code);
    }

    @Test
    void aRowWithADateInTheFutureIsADoubt() {
        Cli.Result result = gate(sheet("13,Last,Blocker,Open," + LocalDate.now().plusYears(1) + ",2.0"));

        assertThat(result.code()).isEqualTo(3);
        assertThat(result.out()).contains("dates in the future");
    }

    @ParameterizedTest
    @CsvSource({
        "Later, true",
        "Won't Fix, true",
        "Deferred, true",
        "Not planned, true",
        "Fixed, false",
        "Duplicate, false"
    })
    void aShipNamesABlockerThatWasClosedWithoutAFix(String resolution, boolean named) {
        String export = "Issue key,Priority,Created,Resolution,Affects Version/s\nA-7,Blocker,2025-01-06," + resolution
                + ",2.0\nA-8,Minor,2025-01-06,Later,2.0\n";

        String headline =
                gate(List.of(export)).succeeded().out().lines().findFirst().orElseThrow();

        assertThat(headline.contains("A-7 closed as " + resolution)).isEqualTo(named);
        assertThat(headline).doesNotContain("A-8");
    }
}
