package dev.bugcast.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseCalendarTest {
    static final LocalDate TODAY = LocalDate.of(2026, 6, 30);

    /** Each version is a name, with "@" and its day in 2026 if it has one. One whose day is past has shipped. */
    static ReleaseCalendar calendar(String versions, CountingRules.FieldChoice settings) {
        return new ReleaseCalendar(
                Stream.of(versions.split(";"))
                        .map(row -> row.split("@(?=\\d\\d-)"))
                        .map(row -> {
                            LocalDate day = row.length > 1 ? LocalDate.parse("2026-" + row[1]) : null;
                            return new Version(row[0], day, day != null && day.isBefore(TODAY));
                        })
                        .toList(),
                settings,
                TODAY);
    }

    static ReleaseCalendar calendar(String versions) {
        return calendar(versions, CountingRules.FieldChoice.FIXED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.5.0",
                "v2.5",
                "2,5",
                "Release 2.5",
                "release/2.5.0",
                "Версия 2.5",
                "2.5.0.Final",
                "2.5 GA",
                "2.5.0+77",
                "2.5-rc1",
                "v2.5.0-canary.3",
                "2.5 Beta 2",
                "RC 2.5",
                "2.5-whatever",
                "2.5.0b1"
            })
    void spellingsAndCandidatesAreTheirRelease(String name) {
        assertThat(calendar("2.4@01-01;2.5@07-10").release(name)).isEqualTo("2.5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2.5.1",
                "2.5.0.1",
                "2.5 Hotfix 1",
                "2.5-hotfix",
                "2.5 SP1",
                "2.50",
                "2.5.x",
                "Chess 2.5",
                "sdk-v2.5.0",
                "web@2.5.0",
                "Sprint 2.5"
            })
    void othersAreNot(String name) {
        assertThat(calendar("2.4@01-01;2.5@07-10").release(name)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.3@01-01;2.4@04-01;2.4.1@06-10 | 2.5 | 2.4",
                "2.3@01-01;2.4@04-01;2.4.1@06-10 | 2.4.2 | 2.4.1",
                "2.4@04-01;2.4 Hotfix 1@06-10 | 2.4 Hotfix 2 | 2.4 Hotfix 1",
                "2.4@04-01;2.4.1@06-10;2.3.9@06-20 | next | 2.4.1",
                "2.4@04-01;1.10@06-20 | 2.5 | 2.4",
                "2.4@04-01;2.5-rc1@06-20;2.5-canary.3@06-21 | 2.5 | 2.4",
                "2.3@01-01;2.4@04-01;2.5-rc1@06-20;2.4.1-rc1@06-21 | next | 2.4",
                "2.4@04-01;nightly@06-20;Sprint 41@06-21;Docs overhaul@06-22;2026.06.23@06-23;2025@06-24 | next | 2.4",
                "Chess 2.4@04-01;Ludo 2.4@06-20 | Chess 2.5 | Chess 2.4",
                "cli-v0.3@01-01;cli-v0.4@04-01;web@1.3.0@06-20 | next | cli-v0.4",
                "16@01-01;v17@04-01;nightly@06-20 | 18 | v17",
                "2.3-jre@01-01;2.4-jre@04-01;2.5-jre | 2.5-jre | 2.4-jre",
                "2.3 Aurora@01-01;2.4 Borealis@04-01;2.5-rc1@06-20 | 2.5 | 2.4 Borealis",
                "0.3-beta@01-01;0.4-beta@04-01 | next | 0.4-beta",
                "Zephyr@01-01;Aurora@04-01 | Phoenix | Aurora",
                "Sprint 41@06-20;1.0@09-01 | 1.0 |"
            })
    void thePreviousReleaseIsOfItsOwnLine(String versions, String release, String previous) {
        assertThat(calendar(versions).previous(release).orElse(null)).isEqualTo(previous);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true | Backlog;Product Backlog;Future;Future "
                        + "Release;Later;Someday/Maybe;Icebox;Unplanned;Unscheduled;On hold;2.4.x;3.x;Nope",
                "false | ASAP;vNext;Next Release;Needs Triage;TBD;Sprint Backlog;Backlog "
                        + "cleanup;Future-proofing;No later than June;2.5 Backlog;2.6"
            })
    void onlyANameThatMeansNotNowPutsOff(boolean isBucket, String names) {
        ReleaseCalendar calendar =
                calendar("2.4@01-01", new CountingRules.FieldChoice(false, null, List.of("nope"), List.of(), null));
        assertThat(names.split(";")).allMatch(name -> calendar.isBucket(name) == isBucket);
    }

    @Test
    void aPatternLeavesOnlyItsOwnReleases() {
        ReleaseCalendar calendar = calendar(
                "web@1.2.0@01-01;web@1.3.0@06-20;cli-v0.4@04-01;web@1.4.0@07-01;cli-v0.5@08-01",
                new CountingRules.FieldChoice(false, null, List.of(), List.of("cli-v*"), null));
        assertThat(calendar.previous(DateReleases.NEXT)).contains("cli-v0.4");
        assertThat(calendar.coming()).containsExactly("cli-v0.5");
    }

    @Test
    void aPatchHasALaterSeriesThatHasShippedOrHasBugs() {
        ReleaseCalendar calendar = calendar("2.3@01-01;2.4@04-01;2.5@07-10");
        assertThat(Stream.of("2.3.1", "2.4.1", "2.5", "2.5.1").filter(calendar::isPatch))
                .containsExactly("2.3.1");
        assertThat(calendar.with(List.of(), Map.of("2.5-rc1", TODAY)).isPatch("2.4.1"))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"2.3.3, 2.3.4", "2.2, 2.3", "2.4.2,", "2.3.5,", "2.5,", "2.10,", "Phoenix,"})
    void aVersionIsOverOnceItsSuccessorHasShipped(String name, String successor) {
        assertThat(calendar("2.3@01-01;2.3.4@05-01;2.4@04-01;2.4.1@06-10;2.5-rc1@06-20;2.5;iOS 9.0@06-25")
                        .successor(name)
                        .orElse(null))
                .isEqualTo(successor);
    }

    @Test
    void byDateNeitherAHotfixNorABuildTakesAReleasesBugs() {
        DateReleases dates = new DateReleases(
                calendar("2.3@01-01;2.4@04-01;2.3.1@05-01;2.4.1@06-10;nightly@06-20;Sprint 42@07-01;2.5@07-10"));
        assertThat(dates.underTest()).containsExactly("2.5");
        assertThat(dates.of(LocalDate.of(2026, 4, 1), false)).containsExactly("2.4");
        assertThat(dates.of(LocalDate.of(2026, 4, 2), false)).containsExactly("2.4.1", "2.5");
        assertThat(dates.of(TODAY, false)).containsExactly("2.5");
    }

    @ParameterizedTest
    @CsvSource({
        "Elm 2.3@01-01;Fir 2.4@04-01;Gum 2.5@07-10, Gum 2.5, Fir 2.4",
        "Elm 2.3@01-01;Fir 2.4@04-01, Gum 2.5, Fir 2.4",
        "Elm 2.3@01-01;Fir 2.4@04-01;Fir 2.4.1@05-01;Gum 2.5@07-10, Gum 2.5, Fir 2.4",
        "2.3@01-01;2.4@04-01;Gum 2.5@07-10, Gum 2.5, 2.4",
        "Chess 2.3@01-01;Ludo 2.3@02-01;Ludo 2.4@04-01;Chess 2.5@07-10, Chess 2.5, Chess 2.3",
        "2.3@01-01;sdk-v2.4.0@04-01;2.5@07-10, 2.5, 2.3",
        "10.2025@01-01;3.2026@04-01;6.2026@07-10, 6.2026, 3.2026"
    })
    void codeNamesAndMonthsKeepTheirEarlierReleasesAndProductsStayApart(
            String versions, String release, String previous) {
        assertThat(calendar(versions).previous(release)).contains(previous);
    }
}
