package dev.bugcast.backtest;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.names.SeverityLevel;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's last releases, each judged as on the eve of its ship day. */
public final class ShipDays {
    public static final int MOST = 20;

    private final ProjectView project;
    private final List<String> releases;
    private final Map<String, Forecaster> forecasterByRelease = new ConcurrentHashMap<>();
    private final ReplayCache replays = new ReplayCache();

    /** {@code actualEscapes} is null until its 90 days are over, and where escapes cannot be counted. */
    public record Eve(
            DatedForecast forecast,
            Decision decision,
            @Nullable Long actualEscapes) {
        public boolean held() {
            return decision.verdict() != Decision.Verdict.SHIP;
        }
    }

    /** Other criteria, and how the same releases fare under them. */
    public record Offer(List<ShipCriterion> shipWhen, List<Eve> eves) {}

    /** With no names, takes the last of all that have shipped since the project's first bug. */
    public ShipDays(ProjectView project, List<String> named) {
        ReleaseCalendar calendar = project.calendar();
        List<Bug> bugs = project.release(null).bugs();
        LocalDate first = bugs.isEmpty() ? LocalDate.MAX : bugs.get(0).filed();
        List<String> shipped = calendar.line().stream()
                .filter(name ->
                        named.isEmpty() ? calendar.shipped(name).orElseThrow().isAfter(first) : named.contains(name))
                .toList();
        this.project = project;
        this.releases = shipped.subList(Math.max(0, shipped.size() - MOST), shipped.size());
    }

    /** Oldest first. */
    public List<Eve> judge(ForecastOptions options) {
        return releases.parallelStream().flatMap(name -> judge(name, options)).toList();
    }

    private Stream<Eve> judge(String name, ForecastOptions options) {
        LocalDate shipped = project.calendar().shipped(name).orElseThrow();
        LocalDate end = shipped.plusDays(ShipDay.ESCAPE_DAYS);
        Forecaster eve = forecasterByRelease.computeIfAbsent(
                name, unused -> new Forecaster(project.on(shipped.minusDays(1)), replays));
        DatedForecast forecast = eve.forecast(name, options);
        boolean counted = !end.isAfter(project.asOf()) && project.tellsEscapes();
        Long escapes = counted ? project.release(name).filedBetween(shipped, end) : null;
        return Stream.ofNullable(forecast.decision()).map(decision -> new Eve(forecast, decision, escapes));
    }

    public static long held(List<Eve> eves) {
        return eves.stream().filter(Eve::held).count();
    }

    /**
     * If today's criteria would have held most releases, the strictest alternative that most of them meet, or else the
     * first that holds the fewest.
     */
    public Optional<Offer> offer(ForecastOptions options, List<Eve> today) {
        if (2 * held(today) <= today.size()) {
            return Optional.empty();
        }
        Offer best = null;
        for (List<ShipCriterion> criteria : alternatives(options.policy())) {
            Offer offer = new Offer(criteria, judge(withCriteria(options, criteria)));
            if (2 * held(offer.eves()) < offer.eves().size()) {
                return Optional.of(offer);
            }
            if (best == null || held(offer.eves()) < held(best.eves())) {
                best = offer;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The options with other criteria, and without the costs and extra models, which no verdict depends on. */
    private static ForecastOptions withCriteria(ForecastOptions options, List<ShipCriterion> criteria) {
        ShipPolicy today = options.policy();
        ShipPolicy policy = new ShipPolicy(criteria, today.confidence(), null, today.accepted());
        return new ForecastOptions(
                options.timePause(),
                options.rule(),
                options.hoursPerDay(),
                options.horizons(),
                List.of(),
                policy,
                options.question());
    }

    /** The standard sets of criteria other than today's, each with the team's own criteria on planned work. */
    private List<List<ShipCriterion>> alternatives(ShipPolicy today) {
        List<ShipCriterion> work = today.shipWhen().stream()
                .filter(each -> each.goal() instanceof ShipCriterion.UnfinishedAtMost)
                .toList();
        return standards(blockers()).stream()
                .map(step -> work.isEmpty()
                        ? step
                        : Stream.concat(
                                        step.stream().filter(each -> !each.equals(ShipCriterion.KNOWN_WORK_DONE)),
                                        work.stream())
                                .toList())
                .filter(step -> !step.equals(today.shipWhen()))
                .toList();
    }

    /**
     * From the strictest, which is the default. The others relax only its limit on top bugs, and let no Blocker
     * through.
     */
    public static List<List<ShipCriterion>> standards(List<String> blockers) {
        List<ShipCriterion> strictest = ShipPolicy.DEFAULT.shipWhen();
        if (blockers.isEmpty()) {
            return List.of(strictest);
        }
        ShipCriterion noBlocker = new ShipCriterion(new ShipCriterion.OpenAtMost(0), blockers);
        ShipCriterion usualTop = new ShipCriterion(new ShipCriterion.OpenAtMost(null), ShipCriterion.TOP);
        List<ShipCriterion> rest = strictest.stream()
                .filter(each -> !each.equals(ShipCriterion.NO_TOP_BUG))
                .toList();
        return List.of(
                strictest,
                Stream.concat(Stream.of(noBlocker, usualTop), rest.stream()).toList(),
                Stream.concat(Stream.of(noBlocker), rest.stream()).toList());
    }

    /** The worst top severity, and every other that is not plainly below a Blocker. */
    private List<String> blockers() {
        SeverityScale scale = project.severityScale();
        List<String> top = scale.names(SeverityScale.Rank.TOP);
        Predicate<String> mayBlock =
                name -> SeverityLevel.of(name).orElse(SeverityLevel.BLOCKER) == SeverityLevel.BLOCKER;
        Set<String> names = new LinkedHashSet<>(top.subList(0, Math.min(1, top.size())));
        top.stream().filter(mayBlock).forEach(names::add);
        names.addAll(scale.names(SeverityScale.Rank.UNRANKED));
        project.issues().stream()
                .flatMap(issue -> Stream.ofNullable(issue.triage().secondSeverity()))
                .distinct()
                .filter(mayBlock)
                .forEach(names::add);
        return List.copyOf(names);
    }
}
