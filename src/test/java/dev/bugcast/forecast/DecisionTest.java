package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.bugs;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.project;
import static dev.bugcast.forecast.Histories.view;
import static dev.bugcast.forecast.Shipments.ask;
import static dev.bugcast.forecast.Shipments.changed;
import static dev.bugcast.forecast.Shipments.decide;
import static dev.bugcast.forecast.Shipments.escapes;
import static dev.bugcast.forecast.Shipments.open;
import static dev.bugcast.forecast.Shipments.openOn;
import static dev.bugcast.forecast.Shipments.policy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.forecast.Decision.Verdict;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecisionTest {
    private static final ProjectHistory TESTED = history(FADING, 1);
    private static final ProjectView MIDWAY = view(TESTED, 100);

    private static List<Issue> openBugs(String severity, int count, int day) {
        return changed(bugs("1.0", count, i -> day, i -> "tester-1"), triage -> triage.withSeverity(severity));
    }

    @Test
    void theChanceIsAJointOneAndNoProduct() {
        int middle = (int) decide(MIDWAY, 21, open(0)).day().escapes().p50();
        Decision one = decide(MIDWAY, 21, escapes(middle));
        Decision nested = decide(MIDWAY, 21, escapes(middle), escapes(middle), escapes(2 * middle));
        Decision related = decide(
                MIDWAY,
                21,
                escapes(middle),
                new ShipCriterion(new ShipCriterion.Meets(new ReleaseRule.RemainingAtMost(2 * middle)), null));

        assertThat(one.chance()).isCloseTo(0.5, within(0.03)).isEqualTo(nested.chance());
        assertThat(related.chance())
                .isGreaterThan(0.02
                        + related.criteria().get(0).chance()
                                * related.criteria().get(1).chance())
                .isLessThanOrEqualTo(one.chance());
    }

    @Property(seed = "6", tries = 25)
    void theVerdictFollowsTheChanceAndTheEarliestDayIsTheFirstToShipOn(
            @ForAll @IntRange(max = 120) int lead,
            @ForAll @IntRange(max = 12) int mostOpen,
            @ForAll @IntRange(min = 5, max = 90) int mostEscapes,
            @ForAll @IntRange(min = 55, max = 95) int percent) {
        ShipPolicy policy = new ShipPolicy(List.of(open(mostOpen), escapes(mostEscapes)), percent / 100.0, null);
        IntFunction<Decision> on = days -> ask(MIDWAY, days, policy, null).decision();
        Decision decision = on.apply(lead);
        long chance = Math.round(100 * decision.chance());

        assertThat(decision.verdict())
                .isEqualTo(
                        chance >= percent
                                ? Verdict.SHIP
                                : (chance <= 100 - percent ? Verdict.HOLD : Verdict.CLOSE_CALL));
        assertThat(decision.criteria()).allMatch(check -> check.chance() >= decision.chance());
        assertThat(decision.heldBackBy().isPresent()).isEqualTo(decision.verdict() != Verdict.SHIP);
        if (decision.earliestShip() != null) {
            int earliest = (int) ChronoUnit.DAYS.between(MIDWAY.asOf(), decision.earliestShip());
            assertThat(on.apply(earliest).verdict()).isEqualTo(Verdict.SHIP);
            assertThat(earliest == 0 || on.apply(earliest - 1).verdict() != Verdict.SHIP)
                    .isTrue();
        }
    }

    @Test
    void openBlockersHoldAReleaseWhoseBugsHaveRunOut() {
        List<Issue> fixed = changed(TESTED.issues(), triage -> triage.withSeverity("Minor"));
        DatedForecast clean = forecast(project(List.of(), fixed), 280);
        DatedForecast blocked = forecast(project(List.of(), fixed, openBugs("Blocker", 2, 30)), 280);

        assertThat(clean.decision().criteria().get(0).chance()).isEqualTo(1);
        assertThat(blocked.status()).isEqualTo(Status.READY);
        assertThat(blocked.decision().verdict()).isEqualTo(Verdict.HOLD);
        assertThat(blocked.decision().heldBackBy().orElseThrow().open()).containsExactly("SIM-1.0-0", "SIM-1.0-1");
    }

    /** Three in ten of this project's bugs are top, so a month of others without one is luck that need not last. */
    @ParameterizedTest
    @ValueSource(strings = {"", "0.9"})
    void bugsOfNoOrAnEarlierVersionMayBringATopOneThoughNoneHasYet(String foundIn) {
        List<String> versions = foundIn.isEmpty() ? List.of() : List.of(foundIn);
        List<Issue> minor = changed(
                SimulatedRelease.of("0.9", START.plusDays(370), 100_000, 0.000001, 4)
                        .bugs("OLD", 1, 30, 1),
                triage -> new Triage("Minor", "Fixed", triage.resolved(), versions, List.of()));

        Decision alone = decide(view(TESTED, 400), 14, open(0, "top"));
        Decision beside = decide(view(project(List.of(), TESTED.issues(), minor), 400), 14, open(0, "top"));

        assertThat(alone.verdict()).isEqualTo(Verdict.SHIP);
        assertThat(beside.chance()).isLessThan(alone.chance() - 0.1);
    }

    @Test
    void theChanceOfNoOpenTopBugComesTrue() {
        List<double[]> saidAndHeld = IntStream.range(0, 80)
                .parallel()
                .mapToObj(seed -> {
                    ProjectHistory history = history(FADING, seed);
                    ProjectView view = view(history, 60 + seed);
                    List<Issue> blockers = history.issues().stream()
                            .filter(issue -> List.of("Blocker", "Critical")
                                    .contains(issue.triage().severity()))
                            .toList();
                    long open = openOn(
                            project(List.of(), blockers), "1.0", view.asOf().plusDays(10));
                    return new double[] {decide(view, 10, open(0, "top")).chance(), open == 0 ? 1 : 0};
                })
                .toList();

        // Two standard errors.
        assertThat(saidAndHeld.stream()
                        .mapToDouble(each -> each[0] - each[1])
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(0.11));
    }

    @Test
    void aCriterionMayNameSeveritiesThatTheProjectDoesNotCount() {
        ProjectView blockersOnly = MIDWAY.withSeverities(List.of("Blocker"));
        long minorOrWorse = openOn(TESTED, "1.0", MIDWAY.asOf());
        Decision decision = decide(blockersOnly, 0, open(0, "minor"), escapes(0, "Major", "Minor"), escapes(0));

        assertThat(decision.criteria().get(0).open())
                .hasSize((int) minorOrWorse)
                .isNotEmpty();
        assertThat(decision.criteria().get(1).expected().p50())
                .isGreaterThan(3 * decision.criteria().get(2).expected().p50());
    }

    @Test
    void whatTheDataCannotTellIsNeverPassed() {
        Map<Decision.Unknown, Decision> decisions = Map.of(
                Decision.Unknown.NO_FIXES,
                decide(
                        view(new ProjectHistory("SIM", TESTED.issues(), List.of(), false, List.of(), null), 280),
                        0,
                        open(1000),
                        escapes(1000)),
                Decision.Unknown.NO_TOP_SEVERITY,
                decide(
                        view(project(List.of(), changed(TESTED.issues(), triage -> triage.withSeverity(null))), 280),
                        0,
                        escapes(0, "top")),
                Decision.Unknown.OTHER_SEVERITIES,
                decide(view(TESTED, 280), 0, open(0, "Class A")));

        decisions.forEach((why, decision) -> {
            assertThat(decision.verdict()).isEqualTo(Verdict.CLOSE_CALL);
            assertThat(decision.chance()).isNull();
            assertThat(decision.earliestShip()).isNull();
            assertThat(decision.heldBackBy().orElseThrow().unknown()).isEqualTo(why);
        });
        assertThat(decisions.get(Decision.Unknown.NO_FIXES).day().openBugs()).isNull();
        assertThat(decide(
                                view(new ProjectHistory("SIM", TESTED.issues(), List.of(), false, List.of(), null), 50),
                                0,
                                open(1000),
                                escapes(0))
                        .verdict())
                .isEqualTo(Verdict.HOLD);
    }

    @Test
    void underTenBugsOnlyACriterionWithNoEvidenceIsTooEarly() {
        ProjectView few = view(project(List.of(), openBugs("Blocker", 3, 0)), 5);

        assertThat(decide(few, 0, open(3), escapes(0)).verdict()).isEqualTo(Verdict.TOO_EARLY);
        assertThat(decide(few, 7, open(0)).verdict()).isEqualTo(Verdict.HOLD);
        assertThat(decide(few, 0, open(3)).verdict()).isEqualTo(Verdict.SHIP);
        assertThat(decide(few, 0, open(2), escapes(0)).verdict()).isEqualTo(Verdict.HOLD);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void whereReleasesDifferUsualIsTheMostThatOneHadAndTheReleaseRuleStandsInUntilThereAreTwo(int earlier) {
        List<Issue> issues = new ArrayList<>(TESTED.issues());
        List<Version> versions = new ArrayList<>();
        for (int k = 1; k <= earlier; k++) {
            int shipped = -200 * k;
            issues.addAll(bugs("0." + k, 12 + List.of(1, 29, 4).get(k - 1), i -> shipped - 11 + i, i -> "tester-1"));
            versions.add(new Version("0." + k, START.plusDays(shipped), true));
        }
        DatedForecast forecast = ask(view(project(versions, issues), 100), 40, policy(escapes(null)), null);
        Decision.Check check = forecast.decision().criteria().get(0);

        assertThat(check.limit()).isEqualTo(earlier < 2 ? null : 29);
        assertThat(check.standsInForUsual()).isEqualTo(earlier < 2);
        assertThat(check.chance().equals(forecast.planned().chanceReady())).isEqualTo(earlier < 2);
    }

    @Test
    void neitherAShippedReleaseNorAWholeProjectOfSeveralGetsADecision() {
        ProjectHistory two = project(
                List.of(new Version("1.0", START.plusDays(90), true)),
                TESTED.issues(),
                bugs("1.1", 20, i -> 50 + i, i -> "tester-1"));

        assertThat(forecast(two, 89).decision().day().date()).isEqualTo(START.plusDays(90));
        assertThat(forecast(two, 90).decision()).isNull();
        assertThat(Forecaster.forecast(view(two, 89), null, ForecastOptions.DEFAULT)
                        .decision())
                .isNull();
    }
}
