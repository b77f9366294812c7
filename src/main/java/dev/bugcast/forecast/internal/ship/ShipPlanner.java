package dev.bugcast.forecast.internal.ship;

import dev.bugcast.BadInputException;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Next;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.internal.Horizon;
import dev.bugcast.forecast.internal.LazyList;
import dev.bugcast.forecast.internal.days.ProjectLog;
import dev.bugcast.forecast.internal.predictive.LearnedWeights;
import dev.bugcast.forecast.internal.predictive.Quantiles;
import dev.bugcast.forecast.internal.predictive.learning.Prediction;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.forecast.internal.rules.DatedRules;
import dev.bugcast.forecast.internal.work.WorkAhead;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one release's questions about shipping. */
public final class ShipPlanner {
    private static final int CHART_POINTS = 12;
    private static final int SHORTEST_CHART = 28;
    /** Costs are tried on every day, and a quarter of the futures is enough for a median. */
    private static final int COST_DRAWS = 256;

    private final ShipEvidence evidence;
    private final DatedRules rules;
    private final ForecastOptions options;
    private final ReplayCache cache;
    private final LocalDate today;
    private final ShipFutures.Pace pace;
    private final ShipFutures counted;
    private final OpenList open;
    private final Escapes escapes;
    private final Optional<WorkAhead> work;
    private final List<ShipCriterion> criteria;
    private final Map<String, RuleFutures> bySeverities = new HashMap<>();

    public ShipPlanner(
            Prediction prediction,
            DatedRules rules,
            List<TriagedBug> projectBugs,
            ForecastOptions options,
            ReplayCache cache) {
        this.evidence = ShipEvidence.of(prediction, projectBugs, rules.pause(), cache);
        this.rules = rules;
        this.options = options;
        this.cache = cache;
        this.today = evidence.view().asOf();
        this.pace = ShipFutures.Pace.of(LearnedWeights.SHIP.sums(evidence.signals()));
        this.counted = ShipFutures.of(evidence, evidence.counted(), pace);
        this.open = OpenList.today(evidence);
        this.escapes = new Escapes(evidence, pace, LearnedWeights.ESCAPES);
        this.work = WorkAhead.of(evidence.view(), evidence.name());
        this.criteria = Criteria.inForce(evidence, options.policy());
        bySeverities.put(evidence.counted().key(), new RuleFutures(prediction.futures(), rules));
    }

    /** The days to the ship day on which earlier releases are lined up: the version's own, or else the one that is asked about. */
    public static int lead(ReleaseView release, ShipQuestion question) {
        long days = release.planned()
                .or(() -> Optional.ofNullable(question.shipOn()))
                .map(day -> ChronoUnit.DAYS.between(release.asOf(), day))
                .orElse(0L);
        return (int) Math.max(0, Math.min(Horizon.REMAINING_DAYS, days));
    }

    /** Null unless the version's own date is ahead, or the question names a day. */
    public DatedForecast.@Nullable Planned planned(Quantiles waits) {
        return plannedDay().map(day -> planned(day, counted, waits)).orElse(null);
    }

    /** The bugs within a horizon, and those that are open at its end. */
    public Next next(int days) {
        return new Next(
                days,
                evidence.prediction().futures().next(days).bugs(),
                evidence.view().tellsFixes() ? openAfter(days) : null);
    }

    /** The bugs that are filed and not resolved so many days from now. */
    public Range openAfter(int days) {
        return counted.openBugs(days, false).range();
    }

    public Shipping shipping() {
        LocalDate day = plannedDay().orElse(today);
        Decision decision = decision(day);
        ShipQuestion.Change change = options.question().whatIf();
        int days = daysUntil(day);
        boolean drawn = decision != null
                && decision.verdict() != Decision.Verdict.TOO_EARLY
                && !release().bugs().isEmpty();
        return new Shipping(
                evidence.earlierOf(evidence.counted()),
                decision,
                Components.of(
                        evidence,
                        options.horizons().isEmpty()
                                ? SHORTEST_CHART
                                : options.horizons().get(0)),
                change == null ? null : whatIf(day, change),
                drawn ? new LazyList<>(() -> tallies(days == 0 ? SHORTEST_CHART : days)) : List.of(),
                drawn && evidence.view().tellsEscapes() ? new LazyList<>(() -> afterShipping(days)) : List.of(),
                work.filter(unused -> decision != null).map(WorkAhead::forecast).orElse(null),
                release().shipped().isPresent()
                                && evidence.view().tellsFixes()
                                && !evidence.view().severityScale().isUnused()
                        ? OpenList.onShipping(
                                        evidence,
                                        evidence.prediction().release().release())
                                .named(List.of(evidence.view().severityScale().select(ShipCriterion.TOP)))
                        : null);
    }

    private Optional<LocalDate> plannedDay() {
        return Optional.ofNullable(options.question().shipOn())
                .map(day -> inSight(day, "--ship-on " + day))
                .or(release()::planned);
    }

    private LocalDate inSight(LocalDate day, String source) {
        if (day.isBefore(today) || daysUntil(day) > Horizon.REMAINING_DAYS) {
            throw new BadInputException(source + " is " + (day.isBefore(today) ? "before" : "more than two years after")
                    + " the day of the forecast, " + today + ".");
        }
        return day;
    }

    private DatedForecast.Planned planned(LocalDate day, ShipFutures futures, Quantiles waits) {
        return new DatedForecast.Planned(
                day, evidence.hasTrend() ? waits.chanceAtMost(daysUntil(day)) : null, figures(day, futures));
    }

    private ShipDay figures(LocalDate day, ShipFutures futures) {
        int days = daysUntil(day);
        return new ShipDay(
                day,
                futures.newBugs(0, days).range(),
                evidence.view().tellsFixes() ? futures.openBugs(days, false).range() : null,
                evidence.view().tellsEscapes()
                        ? futures.escapes(escapes, days, ShipDay.ESCAPE_DAYS).range()
                        : null);
    }

    /** At the gate there is no time left to fix a bug, whatever date the version has. Nor does a guess at the date count, or testing that has yet to begin. */
    private @Nullable Decision decision(LocalDate day) {
        Decision decision = decide(day, pace);
        if (decision == null || !options.question().atTheGate() || !day.isAfter(today)) {
            return decision;
        }
        boolean brokenNow = decision.criteria().stream().anyMatch(check -> check.toFix() > 0);
        return brokenNow || !evidence.hasTrend() || assumed().isPresent() ? decide(today, pace) : decision;
    }

    private Optional<DateReleases.Assumed> assumed() {
        return evidence.view()
                .dateReleases()
                .flatMap(DateReleases::assumed)
                .filter(assumed -> assumed.release().equals(evidence.name())
                        && options.question().shipOn() == null);
    }

    /** What a reader must know of the release, and of the open bugs that no criterion counts. */
    public List<Warning> warnings() {
        if (!getsDecision()) {
            return whyNoRelease().stream().toList();
        }
        Optional<Warning> assumed = assumed()
                .filter(each -> !options.question().atTheGate())
                .map(each -> new Warning(
                        Warning.Kind.SHIP_DAY_ASSUMED,
                        "No version has a date ahead, so Bugcast assumes the team's usual gap of " + each.gap()
                                + " days between releases. "
                                + (each.day().isAfter(today)
                                        ? "That gives " + each.day() + "."
                                        : "That has passed, so this is about shipping today.")));
        return Stream.of(
                        new SeverityWarnings(evidence.view(), openSeverities(), open.holding(SeveritySet.ALL))
                                .all().stream(),
                        Criteria.warning(evidence, options.policy()).stream(),
                        assumed.stream())
                .flatMap(each -> each)
                .toList();
    }

    private boolean getsDecision() {
        return !release().isReleased() && !rules.isEndless() && whyNoRelease().isEmpty();
    }

    /** Whoever names a ship day means to ship. */
    private Optional<Warning> whyNoRelease() {
        String name = evidence.name();
        ReleaseCalendar calendar = evidence.view().calendar();
        if (name == null || options.question().shipOn() != null) {
            return Optional.empty();
        }
        Optional<String> why = calendar.putsOff(name) || !calendar.fitsThePattern(name)
                ? Optional.of(name
                        + (calendar.putsOff(name)
                                ? " is a bucket for bugs and no release"
                                : " does not match releasePattern")
                        + ", so it gets no verdict.")
                : calendar.successor(name)
                        .map(successor -> name + " is not marked as shipped, but its successor " + successor
                                + " is, so it gets no verdict. If it is still to ship, give it a date ahead.");
        return why.map(text -> new Warning(Warning.Kind.NOT_A_RELEASE, text));
    }

    private List<SeveritySet> openSeverities() {
        return criteria.stream()
                .filter(criterion -> criterion.goal() instanceof ShipCriterion.OpenAtMost
                        && evidence.view().tellsFixes())
                .map(evidence::severitiesOf)
                .toList();
    }

    private @Nullable Decision decide(LocalDate day, ShipFutures.Pace chosen) {
        if (!getsDecision()) {
            return null;
        }
        ShipPolicy policy = options.policy();
        Checks checks = new Checks(evidence, open, work, escapes, chosen, options.rule(), this::ruleFutures);
        ShipFutures futures = counted.at(chosen);
        ShipPolicy.Costs costs = policy.costs();
        return new Decider(
                        List.copyOf(criteria.stream()
                                .map(checks::of)
                                .collect(Collectors.toMap(
                                        Check::shown, check -> check, (one, same) -> one, LinkedHashMap::new))
                                .values()),
                        Tested.of(evidence, rules, daysUntil(day)),
                        policy.confidence(),
                        today,
                        evidence.hasTrend() && rules.isSlowing(),
                        evidence.view().isWhole())
                .decide(
                        figures(day, futures),
                        costs == null
                                        || !evidence.hasTrend()
                                        || !evidence.view().tellsEscapes()
                                ? null
                                : cheapest(costs, futures),
                        open.named(openSeverities()),
                        Optional.ofNullable(evidence.name())
                                .flatMap(evidence.view().calendar()::previous)
                                .orElse(null),
                        Checks.earlierHeld(evidence, criteria));
    }

    /** Okumoto and Goel's stopping day: the one with the least cost of delay and of escapes together. It averages escapes by
     * Swanson's rule, since the plain mean hangs on a few futures in which bugs never fade. */
    private LocalDate cheapest(ShipPolicy.Costs costs, ShipFutures futures) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int days = 0; days <= Horizon.REMAINING_DAYS && costs.dayOfDelay() * days < least; days++) {
            int day = days;
            Quantiles escaped = new Quantiles(IntStream.range(0, COST_DRAWS)
                    .mapToDouble(future -> futures.expectedEscapes(escapes, future, day, ShipDay.ESCAPE_DAYS))
                    .toArray());
            double cost = costs.dayOfDelay() * days
                    + costs.escapedBug() * (0.3 * escaped.p10() + 0.4 * escaped.p50() + 0.3 * escaped.p90());
            if (cost < least) {
                least = cost;
                best = days;
            }
        }
        return today.plusDays(best);
    }

    private Shipping.WhatIf whatIf(LocalDate usualDay, ShipQuestion.Change change) {
        LocalDate day = usualDay.plusDays(change.delay());
        if (change.delay() != 0) {
            inSight(day, "With --what-if delay=" + change.delay() + ", the ship day " + day);
        }
        Team team = Team.of(evidence);
        ShipFutures.Pace changed = team.changed(pace, change);
        Quantiles waits = new Quantiles(ruleFutures(evidence.counted()).waits(options.rule(), changed.testing()));
        return new Shipping.WhatIf(
                change,
                team.testers(),
                team.fixers(),
                planned(day, counted.at(changed), waits),
                decide(day, changed),
                evidence.hasTrend() ? waits.dates(today) : null);
    }

    /** A release rule on other severities needs their own trend. Its futures share their draws with the release's. */
    private RuleFutures ruleFutures(SeveritySet severities) {
        return bySeverities.computeIfAbsent(severities.key(), unused -> {
            Prediction other = Prediction.of(
                    new ProjectLog(evidence.view()
                            .withSeverities(evidence.view().severityScale().namesIn(severities))),
                    evidence.name(),
                    rules.pause(),
                    cache);
            return new RuleFutures(
                    other.futures(), new DatedRules(other.release(), rules.pause(), rules.hoursPerDay()));
        });
    }

    private List<Shipping.Tally> tallies(int until) {
        boolean known = evidence.view().tellsFixes();
        return IntStream.rangeClosed(0, CHART_POINTS)
                .map(point -> until * point / CHART_POINTS)
                .distinct()
                .mapToObj(days -> {
                    ShipFutures.Figure found = counted.newBugs(0, days)
                            .plus(1, future -> release().bugs().size());
                    ShipFutures.Figure open = counted.openBugs(days, false);
                    return new Shipping.Tally(
                            today.plusDays(days),
                            found.range(),
                            known ? found.plus(-1, open).range() : null,
                            known ? open.range() : null);
                })
                .toList();
    }

    private List<Next> afterShipping(int days) {
        return IntStream.of(10, 30, 60, ShipDay.ESCAPE_DAYS)
                .mapToObj(span -> new Next(
                        span,
                        counted.newBugs(0, days)
                                .plus(1, counted.escapes(escapes, days, span))
                                .range()))
                .toList();
    }

    private ReleaseView release() {
        return evidence.prediction().release().release().view();
    }

    private int daysUntil(LocalDate day) {
        return (int) ChronoUnit.DAYS.between(today, day);
    }
}
