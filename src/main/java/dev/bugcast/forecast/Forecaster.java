package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.predict.Trends;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Forecasts a project's releases from its dated bugs. The same data gives the same forecast on every machine. */
public final class Forecaster {
    /** "Remaining" means filed within this many days, which a backtest can check. No date is seen beyond it. */
    public static final int REMAINING_DAYS = Horizon.REMAINING_DAYS;
    /** Weekly for a quarter, then every four weeks. */
    private static final List<Integer> BAND_DAYS = IntStream.rangeClosed(1, REMAINING_DAYS / 7)
            .filter(week -> week <= 13 || week % 4 == 0)
            .mapToObj(week -> 7 * week)
            .toList();

    private final ProjectLog project;
    private final List<TriagedBug> projectBugs;
    private final ReplayCache replays;

    /** One forecaster reads the project once for all its releases. */
    public Forecaster(ProjectView project) {
        this(project, new ReplayCache());
    }

    /** For a caller that keeps replays between forecasts. The cache changes no result. */
    public Forecaster(ProjectView project, ReplayCache replays) {
        this.project = new ProjectLog(project);
        this.projectBugs = TriagedBug.allOf(project);
        this.replays = replays;
    }

    /** With a null release, forecasts every bug of the project as one. */
    public static DatedForecast forecast(ProjectView project, @Nullable String release, ForecastOptions options) {
        return new Forecaster(project).forecast(release, options);
    }

    /**
     * With a null name, forecasts every bug of the project as one.
     *
     * @throws dev.bugcast.BadInputException if the project has no such release
     */
    public DatedForecast forecast(@Nullable String asked, ForecastOptions options) {
        String name = asked == null ? null : project.view().releaseNamed(asked);
        ReleaseView release = project.release(name).view();
        List<Bug> bugs = release.bugs();
        LocalDate asOf = release.asOf();
        ReleaseRule rule = options.rule();
        boolean enough = bugs.size() >= ProjectView.FEWEST_BUGS;
        TimePause.Fixed pause = PaperFits.resolve(options.timePause(), release);
        DailySeries days = DailySeries.of(release, pause);
        DatedRules rules = DatedRules.of(project, name, pause, options, replays);
        Futures futures = rules.prediction().futures();
        Quantiles waits = new Quantiles(rules.waits(rule, 1));
        ShipPlanner planner = new ShipPlanner(rules, projectBugs, options, replays);
        // With no fix on record, as in an export without the Resolved column, nothing is known of fixing.
        boolean backlogKnown =
                enough && waits.p50() <= REMAINING_DAYS && bugs.stream().anyMatch(bug -> bug.resolved() != null);
        ShipPlanner judge = judgeOf(release, pause, options).orElse(planner);
        Shipping shipping = judge.shipping();
        return new DatedForecast(
                project.view().key(),
                release.name(),
                asOf,
                Status.of(bugs.size(), waits.p50() == 0, rules.isSlowing()),
                bugs.size(),
                (int) bugs.stream().filter(bug -> bug.resolved() == null).count(),
                days.personDays(),
                pause,
                enough ? futures.range(Future::remaining) : null,
                options.horizons().stream().map(planner::next).toList(),
                rule,
                enough ? waits.dates(asOf) : null,
                rule instanceof ReleaseRule.FoundShare
                        && !rules.isEndless()
                        && (release.isReleased() || rules.mostBugsComeAfterShipping()),
                release.shipped().orElse(null),
                planner.planned(waits),
                backlogKnown ? planner.openAfter((int) Math.ceil(waits.p50())) : null,
                rule instanceof ReleaseRule.FieldRate rate
                        ? rules.rareBugs(rate).answer()
                        : null,
                enough ? new LazyList<>(BAND_DAYS, futures::next) : List.of(),
                PaperFits.of(PaperFits.series(days), options.extraModels()),
                Warnings.of(judge.warnings(), shipping, rules, days),
                enough ? waits.chanceAtMost(0) : null,
                rules.prediction().calibration(),
                shipping,
                Basis.of(project.view()),
                Trends.of(project));
    }

    /** A candidate with a date has figures of its own, but is judged as its release would be on that day. */
    private Optional<ShipPlanner> judgeOf(ReleaseView candidate, TimePause.Fixed pause, ForecastOptions options) {
        String name =
                candidate.name() == null ? null : project.view().calendar().release(candidate.name());
        if (Objects.equals(name, candidate.name())) {
            return Optional.empty();
        }
        ShipQuestion asked = options.question();
        LocalDate last = candidate.asOf().plusDays(REMAINING_DAYS);
        LocalDate planned =
                candidate.planned().filter(day -> !day.isAfter(last)).orElse(null);
        ForecastOptions dated = options.asking(
                new ShipQuestion(asked.shipOn() == null ? planned : asked.shipOn(), asked.whatIf(), asked.atTheGate()));
        DatedRules rules = DatedRules.of(project, name, pause, dated, replays);
        return Optional.of(new ShipPlanner(rules, projectBugs, dated, replays));
    }
}
