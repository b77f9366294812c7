package dev.bugcast.forecast;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Forecasts a project's releases from its dated bugs. The same data gives the same forecast on every machine. */
public final class Forecaster {
    /** "Remaining" means filed within this many days, which a backtest can check. No date is seen beyond it. */
    public static final int REMAINING_DAYS = Horizon.REMAINING_DAYS;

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
        List<PauseFit> pauses = PauseFit.all(release, options.timePause());
        TimePause.Fixed pause = PauseFit.resolve(options.timePause(), pauses);

        DatedRules rules = DatedRules.of(project, name, pause, options, replays);
        ShipPlanner planner = new ShipPlanner(rules, projectBugs, options, replays);
        ShipPlanner judge = plannerOfFinalRelease(release, pause, options).orElse(planner);
        Shipping shipping = judge.shipping();

        ReleaseFigures figures = new ReleaseFigures(rules, options);
        return new DatedForecast(
                project.view().key(),
                release.name(),
                release.asOf(),
                figures.soFar(),
                figures.readiness(),
                figures.coming(planner),
                shipping,
                figures.models(pauses),
                Warnings.of(judge.warnings(), shipping, rules, figures.days()));
    }

    /**
     * For a release candidate, the planner of its final release on the candidate's date, which gives the verdict. Empty
     * for any other version.
     */
    private Optional<ShipPlanner> plannerOfFinalRelease(
            ReleaseView candidate, TimePause.Fixed pause, ForecastOptions options) {
        String name =
                candidate.name() == null ? null : project.view().calendar().release(candidate.name());
        if (Objects.equals(name, candidate.name())) {
            return Optional.empty();
        }
        ShipQuestion asked = options.question();
        LocalDate last = candidate.asOf().plusDays(REMAINING_DAYS);
        LocalDate planned =
                candidate.planned().filter(day -> !day.isAfter(last)).orElse(null);
        ForecastOptions dated = options.asking(new ShipQuestion(
                asked.shipOn() == null ? planned : asked.shipOn(), asked.whatIfs(), asked.atTheGate()));
        DatedRules rules = DatedRules.of(project, name, pause, dated, replays);
        return Optional.of(new ShipPlanner(rules, projectBugs, dated, replays));
    }
}
