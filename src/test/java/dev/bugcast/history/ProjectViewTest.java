package dev.bugcast.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Rig;
import dev.bugcast.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectViewTest {
    private static final LocalDate DAY = LocalDate.of(2025, 5, 10);
    private static final Instant LATE_EVENING = Instant.parse("2025-05-10T22:30:00Z");
    private static final Person REPORTER = new Person("id-1", "bot-ci", "Build Server", false);
    private static final Person ASSIGNEE = Person.named("assignee");
    private static final ProjectHistory HISTORY = new ProjectHistory(
            "A",
            List.of(new Issue(
                    "A-1",
                    "Bug",
                    Issue.Role.BUG,
                    LATE_EVENING,
                    REPORTER,
                    ASSIGNEE,
                    new Triage(
                            "Minor",
                            "duplicate",
                            LATE_EVENING.plus(Duration.ofDays(3)),
                            List.of("1.0"),
                            List.of("1.1")),
                    List.of(),
                    List.of(
                            new Activity(Activity.Kind.COMMENT, LATE_EVENING, ASSIGNEE, true),
                            new Activity(Activity.Kind.COMMENT, LATE_EVENING, Person.named("visitor"), false),
                            new Activity(
                                    Activity.Kind.COMMENT,
                                    LATE_EVENING,
                                    new Person("app", "app", "app", true),
                                    false)))),
            List.of());

    private static ReleaseView release(LocalDate asOf, String settings, String zone) {
        return new ProjectView(
                        HISTORY, Settings.DEFAULT.withFlags(Rig.json(settings)).countingRules(ZoneId.of(zone)), asOf)
                .release("1.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "2|{}|UTC|1",
                "3|{}|UTC|0",
                "3|{'keepRejected':true}|UTC|1",
                "0|{}|Europe/Paris|0",
                "1|{}|Europe/Paris|1",
                "0|{'severities':['MINOR']}|UTC|1",
                "0|{'severities':['Major']}|UTC|0",
                "0|{'releaseField':'fixVersions'}|UTC|0"
            })
    void aBugCountsFromItsOwnDayUntilItIsRejected(int daysLater, String settings, String zone, int bugs) {
        assertThat(release(DAY.plusDays(daysLater), settings, zone).bugs()).hasSize(bugs);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{}|assignee id-1", "{'severities':['Major']}|assignee id-1", "{'effortFrom':'reports'}|id-1",
                        "{'effortFrom':'assignees'}|assignee",
                "{'effortFrom':'everyone'}|assignee id-1 visitor", "{'ignoreUsers':'bot-*'}|assignee",
                        "{'ignoreUsers':'build s?rver'}|assignee", "{'ignoreUsers':'id.1'}|assignee id-1"
            })
    void effortIgnoresTheFiltersButNotTheIgnored(String settings, String people) {
        assertThat(release(DAY.plusDays(9), settings, "UTC").workDays())
                .extracting(WorkDay::personId)
                .containsExactlyInAnyOrder(people.split(" "));
    }
}
