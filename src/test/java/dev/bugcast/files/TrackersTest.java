package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.cli.Cli;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackersTest {
    @TempDir
    Path folder;

    /** Each has a fixed bug, a reopened or open one, and something that is no bug. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Redmine|`#,Tracker,Status,Priority,Author,Target version,Created,Closed~1,Bug,"
                        + "Closed,High,qa,V1,03/13/2025 08:00 AM,03/15/2025 08:00 AM~2,Bug,New,Low,qa,v1,"
                        + "03/14/2025 08:00 AM,03/15/2025 08:00 AM~3,Feature,New,Low,qa,,03/14/2025 08:00 AM,`",
                "Redmine|`#;Tracker;Status;Priorität;Autor;Zielversion;Angelegt;Geschlossen am~"
                        + "1;Fehler;Erledigt;High;qa;V1;13.03.2025 08:00;15.03.2025 08:00~"
                        + "2;Fehler;Neu;;qa;V1;14.03.2025 08:00;~3;Feature;Neu;;qa;;14.03.2025 08:00;`",
                "GitLab|`Issue ID,State,Author Username,Created At (UTC),Closed At (UTC),Milestone,"
                        + "Labels~1,Closed,qa,2025-03-13 08:00:00,2025-03-15 08:00:00,V1,\"severity::High,"
                        + "type::bug\"~2,Open,qa,2025-03-14 08:00:00,,V1,bug~3,Open,qa,2025-03-14 08:00:00,,,"
                        + "\"debug,not a bug\"`",
                "Azure DevOps|`ID,Work Item Type,Title,State,Severity,Created By,Found In,Created "
                        + "Date,Closed Date~1,Bug,a,Closed,High,qa,V1,3/13/2025 8:00:00 AM,3/15/2025 8:00:00 "
                        + "AM~2,Bug,b,Active,,qa,V1,3/14/2025 8:00:00 AM,~3,Task,c,New,,qa,,3/14/2025 8:00:00 "
                        + "AM,`",
                "YouTrack|`Issue Id,Type,State,Priority,Reporter,Fix versions,Created,Resolved~O-1,"
                        + "Bug,Fixed,High,qa,V1,1741852800000,1742025600000~O-2,Bug,Open,,qa,V1,14 Mar 2025,~"
                        + "O-3,Task,Open,,qa,,14 Mar 2025,`",
                "Bugzilla|`Bug ID,Type,Status,Resolution,Severity,Reporter,Version,Opened,Changed~1,"
                        + "defect,VERIFIED,FIXED,High,qa,V1,2025-03-13 01:00:00 PDT,2025-03-15 01:00:00 PDT~2,"
                        + "defect,NEW, ---,,qa,V1,2025-03-14 08:00:00,~3,enhancement,NEW, ---,,qa,,2025-03-14 "
                        + "08:00:00,`",
                "Linear|`ID,Team,Title,Status,Priority,Creator,Labels,Project Milestone,Created,"
                        + "Completed~O-1,T,a,Done,High,qa,Bug,V1,Thu Mar 13 2025 09:00:00 GMT+0100 (CET),"
                        + "2025-03-15T08:00:00.000Z~O-2,T,b,Todo,,qa,\"UI, Bug\",V1,2025-03-14T08:00:00.000Z,~"
                        + "O-3,T,c,Todo,,qa,,,2025-03-14T08:00:00.000Z,`",
                "Backlog|`キー,種別,件名,状態,優先度,登録者,発生バージョン,登録日,更新日~O-1,バグ,a,完了,High,qa,V1,2025/03/13 8:00,"
                        + "2025/03/15 8:00~O-2,バグ,b,未対応,,qa,V1,2025/03/14 8:00,~O-3,タスク,c,未対応,,qa,,2025/03/14 "
                        + "8:00,`",
                "GitHub|`[{\"number\":1,\"state\":\"CLOSED\",\"author\":{\"login\":\"qa\"},"
                        + "\"labels\":[{\"name\":\"priority: High\"},{\"name\":\"kind/bug\"}],"
                        + "\"milestone\":{\"title\":\"V1\"},\"createdAt\":\"2025-03-13T08:00:00Z\","
                        + "\"closedAt\":\"2025-03-15T08:00:00Z\"},{\"number\":2,\"state\":\"OPEN\","
                        + "\"issueType\":{\"name\":\"Bug\"},\"milestone\":{\"title\":\"V1\"},"
                        + "\"createdAt\":\"2025-03-14T08:00:00Z\"},{\"number\":3,\"labels\":[],"
                        + "\"createdAt\":\"2025-03-14T08:00:00Z\"}]`",
                "Jira|`Issue Type,Status,Priority,Reporter,Affects Version/s,Created,Updated~Bug,"
                        + "Done,High,qa,V1,13/Mar/25 8:00 AM,15/Mar/25 8:00 AM~Bug,Awaiting QA,,qa,V1,"
                        + "14/Mar/25 8:00 AM,~Task,Open,,qa,,14/Mar/25 8:00 AM,~~Checked twice.`",
                "Jira|`이슈 키,이슈 유형,우선순위,보고자,영향받는 버전,만듦,해결됨~O-1,버그,High,qa,V1,13/3월/25 8:00 오전,2025. "
                        + "3. 15. 오전 8:00~O-2,버그,,qa,V1,14/3월/25 8:00 오후,~O-3,작업,,qa,,2025년 3월 14일,`",
                "Jira|`Ключ проблемы,Тип задачи,Приоритет,Автор,Затронутые версии,Создано,Дата "
                        + "решения~O-1,Ошибка,High,qa,V1,13/мар/25 8:00 AM,15 марта 2025 г. 8:00~O-2,Баг,,qa,"
                        + "V1,14/мая/25 8:00 AM,~O-3,Задача,,qa,,14/май/25,`"
            })
    void eachTrackersExportGivesTheSameBugs(String tracker, String text) {
        List<String> notes = new ArrayList<>();
        InputFile.Export export = (InputFile.Export) InputFile.read(
                List.of(Samples.write(folder, text)), Samples.options(ReadOptions.Hints.NONE), false, notes::add);
        Issue fixed = export.issues().get(0);
        Triage open = export.issues().get(1).triage();

        assertThat(export.issues())
                .extracting(Issue::role)
                .containsExactly(Issue.Role.BUG, Issue.Role.BUG, Issue.Role.OTHER);
        assertThat(List.of(fixed.created(), fixed.triage().resolved()))
                .map(Instant::toString)
                .containsExactly("2025-03-13T08:00:00Z", "2025-03-15T08:00:00Z");
        assertThat(List.of(fixed.reporter().id(), fixed.triage().severity())).containsExactly("qa", "High");
        assertThat(List.of(fixed.triage().affectsVersions(), open.affectsVersions()))
                .containsOnly(List.of("V1"));
        assertThat(open.resolved()).isNull();
        assertThat(export.tellsFixes()).isTrue();
        assertThat(String.join("\n", notes)).contains(tracker + " export", "created=", "2 of 3 rows are bugs");
    }

    @Test
    void otherTrackersWordsForARejectionRejectTheBug() {
        assertThat(Samples.issues(Samples.write(
                        folder,
                        "Id,Date Submitted,Status,Resolution~1,2025-03-13,closed,"
                                + "unable to reproduce~2,2025-03-13,resolved,duplicate~3,"
                                + "2025-03-13,feedback,reopened")))
                .extracting(issue -> issue.triage().resolution())
                .containsExactly("Cannot Reproduce", "Duplicate", null);
    }

    @Test
    void freeTextUnderCommentIsNoActivity() {
        assertThat(Samples.issues(Samples.write(
                        folder,
                        "ID,Date reported,Comment~1,2025-03-13,Seen twice~2,2025-03-14,Red; then blue; then gone")))
                .hasSize(2)
                .allMatch(issue -> issue.activity().isEmpty());
    }

    @Test
    void aStrayByteDoesNotHideUnicode() {
        byte[] bytes = "Создано,Затронутые версии,Тема\n2025-03-13,Весна,да".getBytes(UTF_8);

        assertThat(Samples.issues(Samples.write(folder, Arrays.copyOf(bytes, bytes.length - 1)))
                        .get(0)
                        .triage()
                        .affectsVersions())
                .containsExactly("Весна");
    }

    @Test
    void statusesThatMeanNothingToBugcastDoNotTellWhatIsOpen() {
        assertThat(((InputFile.Export) Samples.read(
                                Samples.write(folder, "Status,Created~Valmis,2025-03-13~Avoin,2025-03-14")))
                        .tellsFixes())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ID,Work Item Type,Title,State~1,Bug,a,New|Add Created Date",
                "Bug ID,Status,Changed~1,NEW,2025-03-13|Change Columns",
                "[{\"number\":1,\"title\":\"a\"}]|gh issue list",
                "Issue key,Issue Type~O-1,Bug|with all fields"
            })
    void aFileWithNoFilingDateSaysHowToExportOne(String text, String advice) {
        Cli.run("forecast", Samples.write(folder, text)).refused(2, "does not say when", advice, "--column created=");
    }

    @Test
    void columnsCanBeNamedAndWithNoPeopleFitUsesCalendarDays() {
        Path file = Samples.write(
                folder,
                "Ref,Seen,Sort~"
                        + IntStream.rangeClosed(10, 29)
                                .mapToObj(day -> day + ",2025-03-" + day + "," + (day < 28 ? "Bug" : "Wish"))
                                .collect(Collectors.joining("~")));

        Cli.run("forecast", file, "--column", "opened=Seen").refused(2, "no role \"opened\"");
        Cli.run("forecast", file, "--column", "created=Seen", "--column", "type=Srot")
                .refused(2, "no column \"Srot\"", "Sort");
        Cli.Result untyped =
                Cli.run("forecast", file, "--column", "created=Seen", "--column", "type=", "--format", "json");
        assertThat(Cli.run("forecast", file).succeeded().err()).contains("18 of 20 rows are bugs");
        Cli.Result fit = Cli.run(
                        "fit", file, "--column", "created=Seen", "--column", "type=Sort", "--model", "goel-okumoto")
                .succeeded();

        assertThat(untyped.json().at("/bugs/found").asInt()).isEqualTo(20);
        assertThat(untyped.err()).contains("every row counts");
        assertThat(fit.err()).contains("18 of 20 rows are bugs. Of other types: 2 Wish.", "calendar days");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, Создано, Весна",
        "KOI8-R, Создано, Весна",
        "Shift_JIS, 作成日, 春版",
        "EUC-JP, 作成日, 春版",
        "x-windows-949, 만듦, 봄버전",
        "GBK, 创建日期, 春季版",
        "windows-1252, Création, Été"
    })
    void aCodePageThatIsNamedIsTaken(String charset, String created, String release) {
        byte[] bytes = (created + ",Affects Version/s\n2025-03-13," + release).getBytes(Charset.forName(charset));

        Cli.Result result = Cli.run(
                        "forecast", Samples.write(folder, bytes), "--encoding", charset, "--release", release)
                .succeeded();

        assertThat(result.out()).contains(release);
        assertThat(result.err()).doesNotContain("--encoding");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, Весна, при сохранении документа программа закрывается без предупреждения",
        "Shift_JIS, スプリング, 保存するときにアプリケーションが警告なしで終了します",
        "EUC-KR, 봄버전, 문서를 저장할 때 프로그램이 경고 없이 종료됩니다"
    })
    void aCodePageIsDetectedFromEnoughTextAndSaidToBeAGuess(String name, String release, String sentence) {
        Charset charset = Charset.forName(name);
        String header = "Created,Affects Version/s,Summary\n";

        assertThat(Samples.issues(Samples.write(
                        folder,
                        (header + ("2025-03-13," + release + "," + sentence + "\n").repeat(9)).getBytes(charset))))
                .allMatch(issue -> issue.triage().affectsVersions().equals(List.of(release)));
        Path brief = Samples.write(folder, (header + "2025-03-13," + release).getBytes(charset));
        assertThat(Cli.run("forecast", brief).succeeded().err()).contains("is a guess", "--encoding");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zoé", "Ошибка", "バグ", "缺陷"})
    void oneWordLateInAFileShowsUtf8(String word) {
        String text = "Created,Affects Version/s\n" + "2025-03-13,1.0\n".repeat(6000) + "2025-03-14," + word;

        assertThat(Samples.issues(Samples.write(folder, text))
                        .get(6000)
                        .triage()
                        .affectsVersions())
                .containsExactly(word);
    }
}
