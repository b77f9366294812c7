package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.Fitter;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.RatePath;
import java.time.LocalDate;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/**
 * One fitted curve, followed on from today until the release rule is met. Effort is in person-days.
 *
 * @param pace the team's person-days a day
 */
record CurveAhead(Fitter.Projected projected, Series data, double pace, ForecastOptions options) {
    /** How far a curve is extrapolated, as a multiple of the effort so far. */
    private static final double SEARCH_LIMIT = 100;

    /** In person-days. */
    private static final double PRECISION = 0.01;

    /** A chart ends once this share of the remaining bugs is found. */
    private static final double LEVELLED_SHARE = 0.97;

    /** The longest extrapolation in a chart, as a multiple of the effort so far. */
    private static final double CHART_LIMIT = 3;

    private static final int POINTS = 24;

    Models.Answer answer(LocalDate today) {
        String id = projected.outcome().id();
        if (!(projected.outcome() instanceof Fit fit)
                || Double.isNaN(projected.furtherBugs().applyAsDouble(1))) {
            return new Models.Answer(id, null, null, null, List.of());
        }
        Double remaining = fit.remaining();
        double effort = untilTheRuleIsMet(remaining, 1);
        return new Models.Answer(
                id,
                remaining == null ? null : Long.valueOf(Math.round(remaining)),
                Double.isFinite(effort) ? Long.valueOf((long) Math.ceil(effort)) : null,
                new Quantiles(days(effort)).dates(today).p50(),
                points(fit));
    }

    /**
     * The readiness by this model alone, with its 95% interval as the range. Today's bug rate is well known, so a
     * larger or smaller total stretches the same curve over more or less effort.
     */
    Readiness readiness(ForecastBy by, LocalDate today, boolean slowing, boolean settles) {
        if (!(projected.outcome() instanceof Fit fit) || fit.remaining() == null) {
            return new Readiness(
                    by, Status.of(data.found(), false, slowing), options.rule(), null, null, null, null, settles);
        }
        double remaining = fit.remaining();
        Fit.Interval total = requireNonNullElse(Fitter.BASIC.interval(fit, data), new Fit.Interval(data.found(), null));
        // Where the data allow any total, today's rate may go on for as long as a forecast looks.
        double atMost = projected.furtherBugs().applyAsDouble(1) * pace * Horizon.REMAINING_DAYS;
        double low = Math.max(0, Math.min(remaining, total.low() - data.found()));
        double high = Math.max(remaining, total.high() == null ? atMost : total.high() - data.found());
        double[] efforts = DoubleStream.of(low, remaining, high)
                .map(bugs -> untilTheRuleIsMet(bugs, remaining == 0 ? 1 : bugs / remaining))
                .sorted()
                .toArray();
        Quantiles waits = new Quantiles(DoubleStream.of(efforts).map(this::days).toArray());
        return new Readiness(
                by,
                Status.of(data.found(), waits.p50() == 0, slowing),
                options.rule(),
                new Range(Math.round(low), Math.round(remaining), Math.round(high)),
                waits.dates(today),
                Readiness.personDays(waits, waits, pace),
                null,
                settles);
    }

    private double days(double effort) {
        return effort == 0 ? 0 : effort / pace;
    }

    /**
     * The further person-days until the release rule is met; infinite if it never is. {@code stretch} scales the curve
     * along both axes.
     */
    private double untilTheRuleIsMet(@Nullable Double remaining, double stretch) {
        ReleaseRule rule = options.rule();
        if (rule instanceof ReleaseRule.BugsPerWeekAtMost most) {
            return stretch * untilRate(most.bugs() / (7 * pace));
        }
        if (rule instanceof ReleaseRule.FieldRate rate) {
            return stretch * untilRate(rate.targetRate() * options.hoursPerDay());
        }
        if (remaining == null) {
            return Double.POSITIVE_INFINITY;
        }
        double allowed = rule instanceof ReleaseRule.FoundShare share
                ? (1 - share.share()) * (data.found() + remaining)
                : ((ReleaseRule.RemainingAtMost) rule).bugs() + 0.5;
        return remaining <= allowed ? 0 : stretch * untilShare(1 - allowed / remaining);
    }

    private double untilShare(double shareOfTheRest) {
        double rest = projected.furtherBugs().applyAsDouble(SEARCH_LIMIT * data.end());
        return firstEffort(effort -> projected.furtherBugs().applyAsDouble(effort) >= shareOfTheRest * rest);
    }

    /** The further person-days until the bug rate is at most this and no longer rising. */
    private double untilRate(double bugsPerPersonDay) {
        DoubleUnaryOperator rate = effort -> projected.furtherBugs().applyAsDouble(effort + 1)
                - projected.furtherBugs().applyAsDouble(effort);
        return firstEffort(effort -> rate.applyAsDouble(effort) <= bugsPerPersonDay
                && rate.applyAsDouble(effort + 1) <= rate.applyAsDouble(effort) + Precision.EPSILON * data.found());
    }

    private double firstEffort(DoublePredicate reached) {
        return RatePath.firstOrNever(reached, SEARCH_LIMIT * data.end(), PRECISION);
    }

    private List<Models.Point> points(Fit fit) {
        double until =
                Math.min(CHART_LIMIT * data.end(), fit.total() == null ? data.end() : untilShare(LEVELLED_SHARE));
        double now = fit.fitted().get(fit.fitted().size() - 1);
        return IntStream.rangeClosed(1, POINTS)
                .mapToDouble(point -> until * point / POINTS)
                .mapToObj(effort -> new Models.Point(
                        data.end() + effort, now + projected.furtherBugs().applyAsDouble(effort)))
                .toList();
    }
}
