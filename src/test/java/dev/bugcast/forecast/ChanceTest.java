package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.bugs;
import static dev.bugcast.forecast.Histories.project;
import static dev.bugcast.forecast.Histories.view;
import static dev.bugcast.forecast.Shipments.ask;
import static dev.bugcast.forecast.Shipments.changed;
import static dev.bugcast.forecast.Shipments.open;
import static dev.bugcast.forecast.Shipments.policy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.training.SimulatedTeams;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A chance means what it says, on simulated teams. */
class ChanceTest {
    private static SimulatedTeams.Project team(int number) {
        return SimulatedTeams.shipping(new Random(new Random(50_000 + number).nextLong()));
    }

    private static ProjectView withDate(SimulatedTeams.Project made, LocalDate today, @Nullable LocalDate due) {
        List<Version> versions = made.history().versions().stream()
                .map(version ->
                        version.name().equals(made.release()) ? new Version(made.release(), due, false) : version)
                .toList();
        return new ProjectView(
                new ProjectHistory("SIM", made.history().issues(), versions), Fixtures.BY_VERSIONS, today);
    }

    private static Decision decide(ProjectView view, String release, @Nullable LocalDate shipOn) {
        ForecastOptions options = new ForecastOptions(
                TimePause.DEFAULT,
                ReleaseRule.DEFAULT,
                8,
                List.of(28),
                List.of(),
                policy(ShipCriterion.USUAL_ESCAPES),
                ShipQuestion.NONE);
        return Forecaster.forecast(view, release, options.asking(ShipQuestion.on(shipOn)))
                .decision();
    }

    /** A future's count of bugs is drawn, so a quantile may move by one. */
    @Test
    void delayAloneNeverRaisesTheEscapes() {
        IntStream.range(0, 12).parallel().forEach(number -> {
            SimulatedTeams.Project made = team(number);
            LocalDate today = made.start().plusDays(made.days() - 7);
            List<Long> escapes = IntStream.of(0, 7, 45, 90, 300)
                    .mapToObj(days -> decide(withDate(made, today, today.plusDays(days)), made.release(), null)
                            .day()
                            .escapes()
                            .p50())
                    .toList();

            for (int i = 1; i < escapes.size(); i++) {
                assertThat(escapes.get(i))
                        .as("team %d: %s", number, escapes)
                        .isLessThanOrEqualTo(escapes.get(i - 1) + 1);
            }
        });
    }

    @Test
    void theDayThatTheAdviceNamesPassesWhenItIsAskedFor() {
        long advised = IntStream.range(0, 60)
                .parallel()
                .filter(number -> {
                    SimulatedTeams.Project made = team(number);
                    LocalDate today = made.start().plusDays(made.days() * 2L / 3);
                    LocalDate due = number % 2 == 0 ? null : today.plusDays(3);
                    Decision now = decide(withDate(made, today, due), made.release(), null);
                    LocalDate day = now.shipIfDone();
                    if (day == null || day.equals(now.day().date())) {
                        return false;
                    }
                    assertThat(List.of(
                                    decide(withDate(made, today, due), made.release(), day),
                                    decide(withDate(made, today, day), made.release(), null)))
                            .as("team %d", number)
                            .extracting(Decision::verdict)
                            .containsOnly(Decision.Verdict.SHIP);
                    return true;
                })
                .count();

        assertThat(advised).isGreaterThan(3);
    }

    /** Four test days have found 80, 60, 45 and 34 bugs, so the fifth will find about 25. */
    @ParameterizedTest
    @ValueSource(ints = {7, 14, 28})
    void aTeamWithTestDaysFindsItsBugsOnTheNextOne(int period) {
        int[] until = {80, 140, 185, 219};
        List<Issue> bugs = bugs(
                "1.0",
                219,
                i -> period * (int) IntStream.of(until).filter(sum -> i >= sum).count(),
                i -> "tester-" + i % 4);
        ProjectView view = view(project(List.of(), bugs), 4 * period - 3);

        assertThat(ask(view, 2, policy(open(1000)), null).decision().day().newBugs())
                .isEqualTo(new Range(0, 0, 0));
        assertThat(ask(view, 3, policy(open(1000)), null)
                        .decision()
                        .day()
                        .newBugs()
                        .p50())
                .isBetween(22L, 28L);
    }

    @Test
    void bugsWithNoVersionLowerTheChanceByDegrees() {
        List<Issue> issues = new ArrayList<>();
        List<Version> versions = new ArrayList<>();
        for (int release = 0; release < 4; release++) {
            String name = release == 3 ? "1.0" : "0." + (release + 1);
            int start = 100 * release;
            issues.addAll(bugs(
                    name, release == 3 ? 60 : 70, i -> start + (i < 60 ? i * i / 45 : 100), i -> "tester-" + i % 3));
            versions.add(new Version(name, START.plusDays(start + 90), release < 3));
        }
        List<Double> chances = IntStream.rangeClosed(0, 20)
                .parallel()
                .mapToObj(pairs -> {
                    List<Issue> strays = changed(
                            bugs("none", 2 * pairs, i -> 380 + i % 10, i -> "tester-1"),
                            triage -> new Triage("Major", null, null, List.of(), List.of()));
                    return decide(view(project(versions, issues, strays), 390), "1.0", null)
                            .chance();
                })
                .toList();

        assertThat(chances.get(0)).isGreaterThan(0.5);
        assertThat(chances.get(20)).isZero();
        for (int i = 1; i < chances.size(); i++) {
            assertThat(chances.get(i - 1) - chances.get(i))
                    .as(chances.toString())
                    .isBetween(0.0, 0.15);
        }
    }
}
