package dev.bugcast.forecast;

import dev.bugcast.BadInputException;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.ship.Escapes;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.forecast.ship.WorkAhead;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.SeveritySet;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers one release's questions about shipping. */
final class ShipPlanner {
    private static final int CHART_POINTS = 12;
    private static final int SHORTEST_CHART = 28;
    /** Costs are tried on every day, and a quarter of the futures is enough for a median. */
    private static final int COST_DRAWS = 256;

    private final ShipEvidence evidence;
    private final ProjectView project;
    private final ReleaseView release;
    private final DatedRules rules;
    private final ForecastOptions options;
    private final ReplayCache cache;
    private final LocalDate today;
    private final ShipFutures.Pace pace;
    private final ShipFutures counted;
    private final OpenList open;
    private final Doubts doubts;
    private final Escapes escapes;
    private final Optional<WorkAhead> work;
    private final List<ShipCriterion> criteria;
    private final Map<String, DatedRules> bySeverities = new HashMap<>();

    ShipPlanner(DatedRules rules, List<TriagedBug> projectBugs, ForecastOptions options, ReplayCache cache) {
        this.evidence = ShipEvidence.of(rules.prediction(), projectBugs, rules.pause(), cache);
        this.project = evidence.view();
        this.release = evidence.release().view();
        this.rules = rules;
        this.options = options;
        this.cache = cache;
        this.today = project.asOf();
        this.pace = ShipFutures.Pace.of(LearnedWeights.SHIP.sums(evidence.signals()));
        this.counted = ShipFutures.of(evidence, evidence.counted(), pace);
        this.open = OpenList.today(evidence, options.policy());
        this.doubts = new Doubts(evidence, open, options.policy());
        this.escapes = new Escapes(evidence, pace, LearnedWeights.ESCAPES);
        this.work = WorkAhead.of(project, evidence.name(), open.accepted()::include);
        this.criteria = Criteria.inForce(
                evidence, options.policy(), work.isPresent() && !project.work().isEmpty());
        bySeverities.put(evidence.counted().key(), rules);
    }

    /** Null unless the version's own date is ahead, or the question names a day. */
    DatedForecast.@Nullable Planned planned(Quantiles waits) {
        return plannedDay().map(day -> planned(day, counted, waits)).orElse(null);
    }

    /** The bugs within a horizon, and those that are open at its end. */
    Next next(int days) {
        return new Next(
                days, rules.prediction().futures().next(days).bugs(), project.tellsFixes() ? openAfter(days) : null);
    }

    /** The bugs that are filed and not resolved so many days from now. */
    Range openAfter(int days) {
        return counted.openBugs(days, false).range();
    }

    Shipping shipping() {
        LocalDate day = options.question().atTheGate() ? today : plannedDay().orElse(today);
        Decision decision = decide(day, pace);

        int days = daysUntil(day);
        int horizon = options.horizons().isEmpty()
                ? SHORTEST_CHART
                : options.horizons().get(0);
        boolean drawn = decision != null
                && decision.verdict() != Decision.Verdict.TOO_EARLY
                && !release.bugs().isEmpty();
        return new Shipping(
                evidence.earlierOf(evidence.counted()),
                decision,
                Components.of(evidence, horizon),
                options.question().whatIfs().stream()
                        .map(change -> whatIf(day, change))
                        .toList(),
                drawn ? tallies(days == 0 ? SHORTEST_CHART : days) : List.of(),
                drawn && project.tellsEscapes() ? afterShipping(days) : List.of(),
                work.filter(unused -> decision != null).map(WorkAhead::forecast).orElse(null),
                shippedWith());
    }

    private @Nullable OpenBugs shippedWith() {
        SeverityScale scale = project.severityScale();
        return release.shipped().isPresent() && project.tellsFixes()
                ? OpenList.onShipping(evidence, evidence.release(), options.policy())
                        .named(scale.isUnused() ? List.of() : List.of(scale.select(ShipCriterion.TOP)), List.of())
                : null;
    }

    private Optional<LocalDate> plannedDay() {
        LocalDate asked = options.question().shipOn();
        return asked == null ? release.planned() : Optional.of(inSight(asked, "--ship-on " + asked));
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
        Range open = project.tellsFixes() ? futures.openBugs(days, false).range() : null;
        Range escaped = project.tellsEscapes()
                ? futures.escapes(escapes, days, ShipDay.ESCAPE_DAYS).range()
                : null;
        return new ShipDay(day, futures.newBugs(0, days).range(), open, escaped);
    }

    private DateReleases.@Nullable Assumed assumed() {
        return project.dateReleases()
                .flatMap(DateReleases::assumed)
                .filter(assumed -> assumed.release().equals(release.name())
                        && options.question().shipOn() == null)
                .orElse(null);
    }

    /** What a reader must know of the release, and of the open bugs that no criterion counts. */
    List<Warning> warnings() {
        if (!getsDecision()) {
            return whyNoRelease().map(why -> new Warning(Warning.Kind.NOT_A_RELEASE, why)).stream()
                    .toList();
        }
        List<Warning> warnings =
                new ArrayList<>(doubts.ofUnrankedNames().stream().toList());
        warnings.addAll(Criteria.warnings(evidence, options.policy()));
        DateReleases.Assumed assumed = assumed();
        if (assumed != null && !options.question().atTheGate()) {
            String outcome = assumed.day().isAfter(today)
                    ? "That gives " + assumed.day() + "."
                    : "That has passed, so this is about shipping today.";
            warnings.add(new Warning(
                    Warning.Kind.SHIP_DAY_ASSUMED,
                    "No version has a date ahead, so Bugcast assumes the team's usual gap of " + assumed.gap()
                            + " days between releases. " + outcome));
        }
        return warnings;
    }

    private boolean getsDecision() {
        return !release.isReleased() && !rules.isEndless() && whyNoRelease().isEmpty();
    }

    /** Whoever names a ship day means to ship. */
    private Optional<String> whyNoRelease() {
        String name = evidence.name();
        ReleaseCalendar calendar = project.calendar();
        if (name == null || options.question().shipOn() != null) {
            return Optional.empty();
        }
        if (calendar.putsOff(name) || !calendar.fitsThePattern(name)) {
            String what =
                    calendar.putsOff(name) ? " is a bucket for bugs and no release" : " does not match releasePattern";
            return Optional.of(name + what + ", so it gets no verdict.");
        }
        return calendar.successor(name)
                .map(successor -> name + " is not marked as shipped, but its successor " + successor
                        + " is, so it gets no verdict. If it is still to ship, give it a date ahead.");
    }

    /** A handful of small bugs is not worth naming, so those under a lenient limit are named only once they break it. */
    private OpenBugs openBugs(List<Check> checks) {
        List<SeveritySet> strict = criteria.stream()
                .filter(criterion -> criterion.goal() instanceof ShipCriterion.OpenAtMost && project.tellsFixes())
                .map(criterion -> evidence.severities(criterion.severities()))
                .toList();
        List<SeveritySet> broken = checks.stream()
                .map(Check::shown)
                .filter(check -> check.rule().goal() instanceof ShipCriterion.OpenNearUsual && check.toFix() > 0)
                .map(check -> evidence.severities(check.rule().severities()))
                .toList();
        return open.named(strict, broken);
    }

    private @Nullable Decision decide(LocalDate day, ShipFutures.Pace chosen) {
        if (!getsDecision()) {
            return null;
        }
        Decider decider = decider(daysUntil(day), chosen);
        ShipPolicy.Costs costs = options.policy().costs();
        String name = release.name();
        return decider.decide(
                figures(day, counted.at(chosen)),
                costs != null && evidence.hasTrend() && project.tellsEscapes() ? cheapest(costs, chosen) : null,
                openBugs(decider.checks()),
                name == null ? null : project.calendar().previous(name).orElse(null),
                EarlierRecord.of(evidence, criteria, options.policy()));
    }

    private Decider decider(int days, ShipFutures.Pace chosen) {
        Checks checks = new Checks(evidence, open, work, escapes, chosen, options, this::rulesFor);
        Map<Decision.Check, Check> distinct = new LinkedHashMap<>();
        criteria.stream().map(checks::of).forEach(check -> distinct.putIfAbsent(check.shown(), check));
        List<Check> all = List.copyOf(distinct.values());
        boolean forecasts = !all.stream().allMatch(Check::isInTheTeamsHands);
        return new Decider(
                project,
                all,
                Tested.of(evidence, rules, days),
                doubts.all(forecasts),
                options.policy().confidence(),
                evidence.hasTrend() && rules.isSlowing(),
                later -> passesIfAsked(later, chosen));
    }

    /** Either way: with that day as the version's date, and with {@code --ship-on} while it keeps the date that it has. */
    private boolean passesIfAsked(int days, ShipFutures.Pace chosen) {
        ShipPlanner moved = new ShipPlanner(rules.shippingIn(days), evidence.projectBugs(), options, cache);
        return moved.decider(
                                days,
                                moved.pace.faster(chosen.testing() / pace.testing(), chosen.fixing() / pace.fixing()))
                        .forecastsPass(days)
                && (release.planned().isEmpty() || decider(days, chosen).forecastsPass(days));
    }

    /** Okumoto and Goel's stopping day: the one with the least cost of delay and of escapes together. It averages escapes by
     * Swanson's rule, since the plain mean hangs on a few futures in which bugs never fade. */
    private LocalDate cheapest(ShipPolicy.Costs costs, ShipFutures.Pace chosen) {
        ShipFutures futures = counted.at(chosen.undoubted());
        Escapes likely = new Escapes(evidence, pace.undoubted(), LearnedWeights.ESCAPES);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int days = 0; days <= Horizon.REMAINING_DAYS && costs.dayOfDelay() * days < least; days++) {
            int day = days;
            Quantiles escaped = Quantiles.of(
                    COST_DRAWS, future -> futures.expectedEscapes(likely, future, day, ShipDay.ESCAPE_DAYS));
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
        Quantiles waits = new Quantiles(rules.waits(options.rule(), changed.testing()));
        DatedForecast.Planned planned = planned(day, counted.at(changed), waits);
        When<LocalDate> ready = evidence.hasTrend() ? waits.dates(today) : null;
        return new Shipping.WhatIf(
                change, team.testers(), team.fixers(), planned, decide(day, changed), ready, daysSaved(changed));
    }

    /** Testers bring the release rule's day nearer. Fixers cannot, so theirs is the first day that is fit to ship. */
    private @Nullable Integer daysSaved(ShipFutures.Pace changed) {
        if (!evidence.hasTrend()) {
            return null;
        }
        if (changed.testing() == pace.testing() && getsDecision()) {
            OptionalInt before = decider(0, pace).firstFitDay();
            OptionalInt after = decider(0, changed).firstFitDay();
            return before.isPresent() && after.isPresent()
                    ? Integer.valueOf(before.getAsInt() - after.getAsInt())
                    : null;
        }
        double before = Math.ceil(new Quantiles(rules.waits(options.rule(), pace.testing())).p50());
        double after = Math.ceil(new Quantiles(rules.waits(options.rule(), changed.testing())).p50());
        return Math.max(before, after) <= Horizon.REMAINING_DAYS ? Integer.valueOf((int) (before - after)) : null;
    }

    /** A release rule on other severities needs their own trend. Its futures share their draws with the release's. */
    private DatedRules rulesFor(SeveritySet severities) {
        return bySeverities.computeIfAbsent(severities.key(), unused -> {
            ProjectLog other = new ProjectLog(
                    project.withSeverities(project.severityScale().namesIn(severities)));
            return new DatedRules(
                    Prediction.of(other, release.name(), rules.pause(), cache), rules.pause(), rules.hoursPerDay());
        });
    }

    private List<Shipping.Tally> tallies(int until) {
        IntStream points = IntStream.rangeClosed(0, CHART_POINTS).map(point -> until * point / CHART_POINTS);
        return new LazyList<>(points.distinct().boxed().toList(), days -> {
            ShipFutures.Figure found =
                    counted.newBugs(0, days).plus(1, future -> release.bugs().size());
            ShipFutures.Figure open = counted.openBugs(days, false);
            Range fixed = project.tellsFixes() ? found.plus(-1, open).range() : null;
            return new Shipping.Tally(today.plusDays(days), found.range(), fixed, fixed == null ? null : open.range());
        });
    }

    private List<Next> afterShipping(int days) {
        return new LazyList<>(List.of(10, 30, 60, ShipDay.ESCAPE_DAYS), span -> {
            ShipFutures.Figure escaped = counted.escapes(escapes, days, span);
            return new Next(span, counted.newBugs(0, days).plus(1, escaped).range(), null);
        });
    }

    private int daysUntil(LocalDate day) {
        return (int) ChronoUnit.DAYS.between(today, day);
    }
}
