package dev.bugcast.forecast;

import dev.bugcast.BadInputException;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.forecast.ship.WorkAhead;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.SeveritySet;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Picks a release's ship day, and assembles the verdict, the charts and the what-if cases for it. */
final class ShipPlanner {
    /** The days that a chart or a component's forecast covers where no ship day or horizon gives a length. */
    private static final int DEFAULT_SPAN_DAYS = 28;

    private final DatedRules rules;
    private final ForecastOptions options;
    private final ReleaseJudge judge;
    private final ShipScenario scenario;
    private final ShipEvidence evidence;
    private final ProjectView project;
    private final ReleaseView release;
    private final LocalDate today;
    private final VerdictEligibility eligibility;

    ShipPlanner(DatedRules rules, List<TriagedBug> projectBugs, ForecastOptions options, ReplayCache cache) {
        this.rules = rules;
        this.options = options;
        this.judge = new ReleaseJudge(rules, projectBugs, options, cache);
        this.scenario = judge.scenario();
        this.evidence = scenario.evidence();
        this.project = evidence.view();
        this.release = evidence.release().view();
        this.today = project.asOf();
        this.eligibility = new VerdictEligibility(project, release, rules, options.question());
    }

    /** The figures for the ship day; null unless the version's own date is ahead, or the question names a day. */
    DatedForecast.@Nullable Planned planned(Quantiles daysUntilReady) {
        return plannedDay().map(day -> planned(day, scenario, daysUntilReady)).orElse(null);
    }

    /** The bugs that are filed within a horizon, and those that are open at its end. */
    Next next(int days) {
        Range filed = rules.prediction().futures().next(days).bugs();
        return new Next(days, filed, project.tellsFixes() ? openAfter(days) : null);
    }

    /** The bugs that are filed and not resolved {@code days} from today. */
    Range openAfter(int days) {
        return scenario.futures().openBugs(days).range();
    }

    Shipping shipping() {
        LocalDate day = options.question().atTheGate() ? today : plannedDay().orElse(today);
        int days = daysUntil(day);
        Decision decision = decide(day, scenario.pace());
        int horizon = options.horizons().isEmpty()
                ? DEFAULT_SPAN_DAYS
                : options.horizons().get(0);
        List<Shipping.WhatIf> whatIfs = options.question().whatIfs().stream()
                .map(change -> whatIf(day, change))
                .toList();
        boolean hasCharts = decision != null
                && decision.verdict() != Decision.Verdict.TOO_EARLY
                && !release.bugs().isEmpty();
        int chartDays = days == 0 ? DEFAULT_SPAN_DAYS : days;
        return new Shipping(
                evidence.earlierOf(evidence.counted()),
                decision,
                Components.of(evidence, horizon),
                whatIfs,
                hasCharts ? scenario.chartUntilShipping(chartDays) : List.of(),
                hasCharts && project.tellsEscapes() ? scenario.chartAfterShipping(days) : List.of(),
                decision == null ? null : judge.work().map(WorkAhead::forecast).orElse(null),
                shippedWith());
    }

    /** The warnings that qualify the verdict, or that say why there is none. */
    List<Warning> warnings() {
        if (!eligibility.getsVerdict()) {
            return eligibility.notAReleaseWarning().stream().toList();
        }
        List<Warning> warnings = new ArrayList<>(judge.warnings());
        eligibility.assumedShipDayWarning().ifPresent(warnings::add);
        return warnings;
    }

    private @Nullable Decision decide(LocalDate day, ShipFutures.Pace pace) {
        return eligibility.getsVerdict() ? judge.decide(daysUntil(day), pace) : null;
    }

    /** The top-severity bugs that were open on the ship day; null until then, and where fixes are not recorded. */
    private @Nullable OpenBugs shippedWith() {
        if (release.shipped().isEmpty() || !project.tellsFixes()) {
            return null;
        }
        SeverityScale scale = project.severityScale();
        List<SeveritySet> top = scale.isUnused() ? List.of() : List.of(scale.select(ShipCriterion.TOP));
        return OpenList.onShipping(evidence, evidence.release(), options.policy())
                .report(top, List.of());
    }

    private Optional<LocalDate> plannedDay() {
        LocalDate asked = options.question().shipOn();
        if (asked == null) {
            return release.planned();
        }
        requireWithinHorizon(asked, "--ship-on " + asked);
        return Optional.of(asked);
    }

    private void requireWithinHorizon(LocalDate day, String source) {
        if (day.isBefore(today) || daysUntil(day) > Horizon.REMAINING_DAYS) {
            String side = day.isBefore(today) ? "before" : "more than two years after";
            throw new BadInputException(source + " is " + side + " the day of the forecast, " + today + ".");
        }
    }

    private DatedForecast.Planned planned(LocalDate day, ShipScenario atPace, Quantiles daysUntilReady) {
        int days = daysUntil(day);
        Double chanceReady = evidence.hasTrend() ? daysUntilReady.chanceAtMost(days) : null;
        return new DatedForecast.Planned(day, chanceReady, atPace.shippingIn(days));
    }

    private Shipping.WhatIf whatIf(LocalDate shipDay, ShipQuestion.Change change) {
        LocalDate day = shipDay.plusDays(change.delay());
        if (change.delay() != 0) {
            requireWithinHorizon(day, "With --what-if delay=" + change.delay() + ", the ship day " + day);
        }
        Team team = Team.of(evidence);
        ShipFutures.Pace changed = team.changed(scenario.pace(), change);
        Quantiles daysUntilReady = daysUntilReady(changed);
        DatedForecast.Planned planned = planned(day, scenario.at(changed), daysUntilReady);
        When<LocalDate> ready = evidence.hasTrend() ? daysUntilReady.dates(today) : null;
        return new Shipping.WhatIf(
                change, team.testers(), team.fixers(), planned, decide(day, changed), ready, daysSaved(changed));
    }

    /**
     * The days that a change of team gains; null where either day is not in sight. For testers, it is measured on the
     * day that the release rule is met. Fixers cannot move that day, so for them it is measured on the first day that
     * passes every criterion.
     */
    private @Nullable Integer daysSaved(ShipFutures.Pace changed) {
        if (!evidence.hasTrend()) {
            return null;
        }
        ShipFutures.Pace current = scenario.pace();
        if (changed.testing() == current.testing() && eligibility.getsVerdict()) {
            OptionalInt before = judge.daysUntilShippable(current);
            OptionalInt after = judge.daysUntilShippable(changed);
            return before.isPresent() && after.isPresent()
                    ? Integer.valueOf(before.getAsInt() - after.getAsInt())
                    : null;
        }
        double before = Math.ceil(daysUntilReady(current).p50());
        double after = Math.ceil(daysUntilReady(changed).p50());
        return Math.max(before, after) <= Horizon.REMAINING_DAYS ? Integer.valueOf((int) (before - after)) : null;
    }

    /** The days until the release rule is met. */
    private Quantiles daysUntilReady(ShipFutures.Pace pace) {
        return new Quantiles(rules.waits(options.rule(), pace.testing()));
    }

    private int daysUntil(LocalDate day) {
        return (int) ChronoUnit.DAYS.between(today, day);
    }
}
