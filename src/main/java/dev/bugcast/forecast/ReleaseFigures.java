package dev.bugcast.forecast;

import dev.bugcast.Spelling;
import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fitter;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.Trends;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Computes every part of a forecast but the verdict, from a release's futures and the papers' fits. */
final class ReleaseFigures {
    /** Weekly for a quarter, then every four weeks. */
    private static final List<Integer> BAND_DAYS = IntStream.rangeClosed(1, Horizon.REMAINING_DAYS / 7)
            .filter(week -> week <= 13 || week % 4 == 0)
            .mapToObj(week -> 7 * week)
            .toList();

    private final DatedRules rules;
    private final ForecastOptions options;
    private final ReleaseView release;
    private final Futures futures;
    private final DailySeries days;
    private final Series series;
    private final List<Fitter.Projected> fits;
    private final boolean hasEnoughBugs;

    /** The days until the release rule is met. */
    private final Quantiles waits;

    /** Person-days a day, lately. */
    private final double pace;

    private final Readiness byTheBlend;

    ReleaseFigures(DatedRules rules, ForecastOptions options) {
        this.rules = rules;
        this.options = options;
        this.release = rules.release().release().view();
        this.futures = rules.prediction().futures();
        this.days = DailySeries.of(release, rules.pause());
        this.series = PaperFits.series(days);
        this.fits = PaperFits.project(series, options.extraModels());
        this.hasEnoughBugs = release.bugs().size() >= ProjectView.FEWEST_BUGS;
        double[] inEachFuture = rules.waits(options.rule(), 1);
        this.waits = new Quantiles(inEachFuture);
        this.pace = hasEnoughBugs ? rules.pace() : 0;
        this.byTheBlend = byTheBlend(rules.daysOfTesting(inEachFuture));
    }

    DailySeries days() {
        return days;
    }

    DatedForecast.SoFar soFar() {
        ProjectLog project = rules.release().project();
        int open = (int)
                release.bugs().stream().filter(bug -> bug.resolved() == null).count();
        return new DatedForecast.SoFar(
                release.bugs().size(),
                open,
                days.personDays(),
                rules.pause(),
                release.shipped().orElse(null),
                Basis.of(project.view()),
                Trends.of(project));
    }

    Readiness readiness() {
        ForecastBy by = options.forecastBy();
        if (by == ForecastBy.BLEND || !hasEnoughBugs) {
            return byTheBlend;
        }
        Fitter.Projected chosen = fits.stream()
                .filter(fit -> fit.outcome().id().equals(Spelling.word(by)))
                .findFirst()
                .orElseThrow();
        return ahead(chosen).readiness(by, release.asOf(), rules.isSlowing(), byTheBlend.settles());
    }

    private Readiness byTheBlend(Quantiles daysOfTesting) {
        ReleaseRule rule = options.rule();
        Status status = Status.of(release.bugs().size(), waits.p50() == 0, rules.isSlowing());
        boolean settles = rule instanceof ReleaseRule.FoundShare
                && !rules.isEndless()
                && (release.isReleased() || rules.mostBugsComeAfterShipping());
        if (!hasEnoughBugs) {
            return new Readiness(ForecastBy.BLEND, status, rule, null, null, null, null, settles);
        }
        return new Readiness(
                ForecastBy.BLEND,
                status,
                rule,
                futures.range(Future::remaining),
                waits.dates(release.asOf()),
                Readiness.personDays(waits, daysOfTesting, pace),
                waits.chanceAtMost(0),
                settles);
    }

    DatedForecast.Coming coming(ShipPlanner planner) {
        // With no fix on record, as in an export without the Resolved column, nothing is known of fixing.
        boolean knowsFixing = release.bugs().stream().anyMatch(bug -> bug.resolved() != null);
        boolean hasDate = hasEnoughBugs && waits.p50() <= Horizon.REMAINING_DAYS;
        return new DatedForecast.Coming(
                options.horizons().stream().map(planner::next).toList(),
                hasEnoughBugs ? new LazyList<>(BAND_DAYS, futures::next) : List.of(),
                planner.planned(waits),
                knowsFixing && hasDate ? planner.openAfter((int) Math.ceil(waits.p50())) : null,
                options.rule() instanceof ReleaseRule.FieldRate rate
                        ? rules.rareBugs(rate).answer()
                        : null,
                rules.prediction().calibration());
    }

    Models models(List<PauseFit> pauses) {
        List<Models.Answer> answers = new LazyList<>(() -> Stream.concat(
                        fits.stream().map(fit -> ahead(fit).answer(release.asOf())), Stream.of(blendsAnswer()))
                .toList());
        return new Models(
                PaperFits.ofFits(series, fits),
                answers,
                pauses,
                options.timePause() instanceof TimePause.Auto,
                ModelRecord.of(rules));
    }

    private Models.Answer blendsAnswer() {
        return new Models.Answer(
                Spelling.word(ForecastBy.BLEND),
                byTheBlend.remaining() == null
                        ? null
                        : Long.valueOf(byTheBlend.remaining().p50()),
                byTheBlend.effort() == null ? null : byTheBlend.effort().p50(),
                byTheBlend.date() == null ? null : byTheBlend.date().p50(),
                List.of());
    }

    private CurveAhead ahead(Fitter.Projected fit) {
        return new CurveAhead(fit, series, pace, options);
    }
}
