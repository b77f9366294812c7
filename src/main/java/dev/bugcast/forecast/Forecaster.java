package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;

import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Forecasts a release from its dated bugs. The same data gives the same forecast on every machine. */
public final class Forecaster {
    /** "Remaining" means filed within this many days, which a backtest can check. No date is seen beyond it. */
    public static final int REMAINING_DAYS = 730;

    /** Weekly for a quarter, then every four weeks. */
    private static final List<Integer> BAND_DAYS = IntStream.rangeClosed(1, REMAINING_DAYS / 7)
            .filter(week -> week <= 13 || week % 4 == 0)
            .mapToObj(week -> 7 * week)
            .toList();

    private final ProjectView project;
    private final ReleaseView release;
    private final ForecastOptions options;
    private final TimePause.Fixed pause;
    private final Reading reading;
    private final Predictive predictive;

    Forecaster(ProjectView project, @Nullable String release, ForecastOptions options) {
        this.project = project;
        this.release = project.release(release);
        this.options = options;
        this.pause = PaperFits.resolve(options.timePause(), this.release);
        this.reading = Reading.of(project, this.release, pause);
        this.predictive = Predictive.of(reading.evidence(), Term.learnedWeights());
    }

    /** With a null release, forecasts every bug of the project as one. */
    public static DatedForecast forecast(ProjectView project, @Nullable String release, ForecastOptions options) {
        return new Forecaster(project, release, options).forecast();
    }

    Reading reading() {
        return reading;
    }

    Predictive predictive() {
        return predictive;
    }

    private DatedForecast forecast() {
        List<Bug> bugs = release.bugs();
        LocalDate asOf = release.asOf();
        boolean enough = bugs.size() >= ProjectView.FEWEST_BUGS;
        RareBugRule rareBugs = options.rule() instanceof ReleaseRule.FieldRate rule
                ? new RareBugRule(inPersonHours(), rule.targetRate())
                : null;
        Quantiles waits = predictive.waits(
                options.rule(),
                bugs.size(),
                () -> requireNonNull(rareBugs)
                        .waits(predictive, reading.pace() * options.hoursPerDay(), RareBugRule.PACE_SPREAD));
        // With no fix on record, as in an export without the Resolved column, nothing is known of fixing.
        boolean backlogKnown =
                enough && waits.p50() <= REMAINING_DAYS && bugs.stream().anyMatch(bug -> bug.resolved() != null);
        return new DatedForecast(
                project.key(),
                release.name(),
                asOf,
                Status.of(bugs.size(), waits.p50() == 0, reading.isSlowing()),
                bugs.size(),
                (int) bugs.stream().filter(bug -> bug.resolved() == null).count(),
                reading.days().personDays(),
                pause,
                enough ? predictive.range(Scenario::remaining) : null,
                options.horizons().stream().map(predictive::next).toList(),
                options.rule(),
                enough ? waits.when(REMAINING_DAYS, days -> asOf.plusDays((long) Math.ceil(days))) : null,
                options.rule() instanceof ReleaseRule.FoundShare
                        && (release.shipped().isPresent() || reading.siblings().mostBugsComeAfterShipping()),
                release.shipped().orElse(null),
                release.planned()
                        .map(day -> new DatedForecast.Planned(day, enough ? chanceBy(day, waits) : null))
                        .orElse(null),
                backlogKnown ? new FixBacklog(bugs, asOf).openAfter((int) Math.ceil(waits.p50()), predictive) : null,
                rareBugs == null ? null : rareBugs.answer(),
                enough ? BAND_DAYS.stream().map(predictive::next).toList() : List.of(),
                PaperFits.of(PaperFits.series(reading.days()), options.extraModels()),
                Warnings.of(project, release, reading));
    }

    private double chanceBy(LocalDate day, Quantiles waits) {
        return Precision.round(waits.shareAtMost((double) ChronoUnit.DAYS.between(release.asOf(), day)), 2);
    }

    private Series inPersonHours() {
        List<Series.Row> rows = reading.days().cumulative(1).rows().stream()
                .map(row -> new Series.Row(row.time(), row.effort() * options.hoursPerDay(), row.bugs()))
                .toList();
        return new Series(rows, Series.Axes.BOTH, false);
    }
}
