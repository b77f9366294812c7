package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.FLAT;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.bugs;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.median;
import static dev.bugcast.forecast.Histories.project;
import static dev.bugcast.forecast.Histories.view;
import static dev.bugcast.forecast.Shipments.ask;
import static dev.bugcast.forecast.Shipments.changed;
import static dev.bugcast.forecast.Shipments.open;
import static dev.bugcast.forecast.Shipments.openOn;
import static dev.bugcast.forecast.Shipments.policy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.training.SimulatedTeams;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ship day's figures and the choices around them, on simulations whose answer is known. */
class ShipDayTest {
    private static final int SEEDS = 20;
    private static final ShipPolicy ANY = policy(open(1000));

    @Test
    void theThreeFiguresHoldAboutEightTimesInTenAndAreCentred() {
        record Night(ShipDay said, long newBugs, long open, long escapes) {}
        List<Night> nights = IntStream.range(0, 90)
                .parallel()
                .mapToObj(team -> {
                    SimulatedTeams.Project made =
                            SimulatedTeams.shipping(new Random(new Random(70_000 + team).nextLong()));
                    int lead = Math.min(made.days() / 2, 7 + team % 5 * 10);
                    LocalDate shipped = made.start().plusDays(made.days());
                    ProjectView view = new ProjectView(made.history(), Fixtures.BY_VERSIONS, shipped.minusDays(lead));
                    return new Night(
                            Forecaster.forecast(view, made.release(), ForecastOptions.DEFAULT)
                                    .planned()
                                    .figures(),
                            filed(made.history(), made.release(), view.asOf(), lead),
                            openOn(made.history(), made.release(), shipped),
                            filed(made.history(), made.release(), shipped, 90));
                })
                .toList();

        Map.<Function<ShipDay, Range>, ToLongFunction<Night>>of(
                        ShipDay::newBugs,
                        Night::newBugs,
                        ShipDay::openBugs,
                        Night::open,
                        ShipDay::escapes,
                        Night::escapes)
                .forEach((figure, truth) -> {
                    assertThat(nights.stream()
                                    .filter(night -> figure.apply(night.said()).holds(truth.applyAsLong(night)))
                                    .count())
                            .isBetween(65L, 85L);
                    assertThat(median(nights.stream()
                                    .mapToDouble(night ->
                                            (figure.apply(night.said()).p50() + 1.0) / (truth.applyAsLong(night) + 1))))
                            .isBetween(0.75, 1.33);
                });
    }

    @Property(seed = "3", tries = 12)
    void theShipDayReadsTheSameFuturesAndChangesNoneOfThem(
            @ForAll @IntRange(min = 20, max = 200) int day, @ForAll @IntRange(max = 400) int lead) {
        ProjectHistory history = history(FADING, day);
        DatedForecast plain = forecast(history, day);
        DatedForecast asked = ask(view(history, day), lead, ShipPolicy.DEFAULT, new ShipQuestion.Change(2, 1, 7));

        assertThat(plain.planned()).isNull();
        assertThat(List.of(asked.remaining(), asked.next(), asked.releaseDate(), asked.status()))
                .isEqualTo(List.of(plain.remaining(), plain.next(), plain.releaseDate(), plain.status()));
        assertThat(ask(view(history, day), 28, ANY, null).planned().figures().newBugs())
                .isEqualTo(plain.next().get(0).bugs());
        assertThat(asked.planned().figures().openBugs().p90())
                .isLessThanOrEqualTo(
                        asked.open() + asked.planned().figures().newBugs().p90());
        long open = openOn(history, "1.0", plain.asOf());
        assertThat(plain.decision().day().openBugs()).isEqualTo(new Range(open, open, open));
    }

    @Test
    void earlierReleasesAreTheLastFiveWithTenBugsWhoseNinetyDaysAreOver() {
        // Release k has 10 + k bugs before shipping on day 20 k, one of them fixed, and then k on day 90 after and one
        // on day 91.
        List<Issue> issues = new ArrayList<>();
        List<Version> versions = new ArrayList<>();
        for (int k = 1; k <= 9; k++) {
            int shipped = 20 * k;
            Instant fixed = START.plusDays(shipped).atTime(23, 0).toInstant(ZoneOffset.UTC);
            issues.addAll(bugs("0." + k, k == 6 ? 8 : 9 + k, i -> shipped - i % 10, i -> "tester"));
            issues.addAll(changed(
                    bugs("0." + k, 1, i -> shipped, i -> "tester"), triage -> triage.withResolution("Fixed", fixed)));
            issues.addAll(bugs("0." + k, k + 1, i -> shipped + (i == 0 ? 91 : 90), i -> "user"));
            versions.add(new Version("0." + k, START.plusDays(shipped), true));
        }

        assertThat(forecast(project(versions, issues, bugs("1.0", 12, i -> 200 + i, i -> "tester")), 20 * 8 + 90)
                        .shipping()
                        .earlier())
                .containsExactlyElementsOf(IntStream.of(3, 4, 5, 7, 8)
                        .mapToObj(k -> new EarlierRelease("0." + k, START.plusDays(20L * k), 9 + k, k))
                        .toList());
    }

    @Test
    void aTestThatHasStoppedLeavesItsBugsToEscapeHoweverLongItWaits() {
        ProjectView stopped = view(history(FADING.withTesters(day -> day < 47 ? 4 : 0), 1), 300);

        assertThat(ask(stopped, 20, ANY, null).planned().figures().escapes().p50())
                .isGreaterThan((long) (0.8
                        * ask(stopped, 0, ANY, null)
                                .planned()
                                .figures()
                                .escapes()
                                .p50()))
                .isGreaterThan(50);
    }

    /** The median over seeds of what a change on day 70 does to a figure of the ship day five weeks later. */
    private static double effect(
            SimulatedRelease release, ShipQuestion.Change change, Function<ShipDay, Range> figure) {
        return median(IntStream.range(0, SEEDS).parallel().mapToDouble(seed -> {
            DatedForecast forecast = ask(view(history(release, seed), 70), 35, ANY, change);
            return (double) figure.apply(forecast.shipping()
                                    .whatIfs()
                                    .get(0)
                                    .planned()
                                    .figures())
                            .p50()
                    / figure.apply(forecast.planned().figures()).p50();
        }));
    }

    @Test
    void twiceTheTestersFindMoreBeforeShippingAndLeaveFewerToEscape() {
        // Four testers find 2% of what is hidden on each of the 25 working days.
        double left = Math.exp(-0.02 * 25);
        ShipQuestion.Change doubled = new ShipQuestion.Change(4, 0, 0);

        assertThat(effect(FADING, doubled, ShipDay::newBugs)).isCloseTo((1 - left * left) / (1 - left), within(0.2));
        assertThat(effect(FADING, doubled, ShipDay::escapes)).isCloseTo(left, within(0.15));
    }

    @Test
    void aDelayLeavesFewerToEscape() {
        assertThat(effect(FADING, new ShipQuestion.Change(0, 0, 28), ShipDay::escapes))
                .isCloseTo(Math.exp(-0.02 * 20), within(0.15));
    }

    @Test
    void twiceTheFixersHalveASteadyBacklog() {
        // By Little's law the backlog is the rate times the time to fix, which three more developers halve.
        ShipQuestion.Change doubled = new ShipQuestion.Change(0, 3, 0);

        assertThat(effect(FLAT.withDaysToFix(8), doubled, ShipDay::openBugs)).isCloseTo(0.5, within(0.12));
        assertThat(effect(FLAT, doubled, ShipDay::escapes)).isEqualTo(1);
    }

    @Test
    void aWhatIfWithNoChangeIsTheForecastAndADelayIsThatShipDay() {
        ProjectView view = view(history(FADING, 1), 90);
        DatedForecast forecast = ask(view, 14, ShipPolicy.DEFAULT, new ShipQuestion.Change(0, 0, 0));
        Shipping.WhatIf same = forecast.shipping().whatIfs().get(0);

        assertThat(List.of(same.planned(), same.decision(), same.releaseDate()))
                .isEqualTo(List.of(forecast.planned(), forecast.decision(), forecast.releaseDate()));
        assertThat(ask(view, 4, ShipPolicy.DEFAULT, new ShipQuestion.Change(0, 0, 10))
                        .shipping()
                        .whatIfs()
                        .get(0)
                        .decision())
                .isEqualTo(forecast.decision());
        assertThat(ask(view, 14, ANY, new ShipQuestion.Change(4, 0, 0))
                        .shipping()
                        .whatIfs()
                        .get(0)
                        .releaseDate()
                        .p50())
                .isBefore(forecast.likelyDate());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 8})
    void theCheapestDayIsWhereADayOfTestingSavesWhatItCosts(double escapeInDays) {
        // With b = 1/70 a day, shipping on day t lets 380 e^(−b t) (1 − e^(−90 b)) bugs escape, without the duplicates.
        double b = 0.02 * 5 / 7;
        double best = Math.max(100, Math.log(escapeInDays * 380 * (1 - Math.exp(-90 * b)) * b) / b);
        ShipPolicy policy = new ShipPolicy(ANY.shipWhen(), 0.8, new ShipPolicy.Costs(1000, 1000 * escapeInDays));

        assertThat(median(IntStream.range(0, SEEDS / 2)
                        .parallel()
                        .mapToDouble(seed -> ChronoUnit.DAYS.between(
                                START,
                                ask(view(history(FADING, seed), 100), 0, policy, null)
                                        .decision()
                                        .cheapestShip()))))
                .isCloseTo(best, within(0.2 * best));
    }

    @Test
    void componentsAreRankedByTheirOpenAndComingBugs() {
        // Of the simulated bugs, 40% are in Checkout, 30% in Search, 20% in Accounts and 10% in Catalogue.
        ProjectHistory history = history(SimulatedRelease.of("1.0", START, 4000, 0.003, 4), 1);
        List<Issue> stale = changed(
                bugs("1.0", 500, i -> i % 60, i -> "tester-1"),
                triage -> triage.withComponents(List.of("Legacy", "Old")));
        DatedForecast forecast = forecast(history, 90);
        List<Shipping.Component> components = forecast.shipping().components();

        assertThat(components)
                .extracting(Shipping.Component::name)
                .containsExactly("Checkout", "Search", "Accounts", "Catalogue");
        assertThat(components.stream().mapToLong(Shipping.Component::open).sum())
                .isEqualTo(openOn(history, "1.0", forecast.asOf()));
        assertThat((double) components.get(0).next().p50()
                        / forecast.next().get(0).bugs().p50())
                .isCloseTo(0.4, within(0.05));
        assertThat(forecast(project(List.of(), history.issues(), stale), 90)
                        .shipping()
                        .components())
                .hasSize(5)
                .first()
                .matches(first -> first.open() == 500);
    }
}
