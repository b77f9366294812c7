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
    /** A curve is followed for so many times the effort so far. */
    private static final double SIGHT = 100;

    private static final double PRECISION = 0.01;

    /** It has levelled off once this share of what remains is found. */
    private static final double LEVEL = 0.97;

    /** A chart follows it for no more than so many times the effort so far. */
    private static final double DRAWN = 3;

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
     * With the model's 95% interval as the range. Today's rate of bugs is well known, so a total that is larger or
     * smaller stretches the same curve over more effort or less.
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

    /** Infinite where it never is. {@code stretch} draws the curve out by that factor along both axes. */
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
        double rest = projected.furtherBugs().applyAsDouble(SIGHT * data.end());
        return first(effort -> projected.furtherBugs().applyAsDouble(effort) >= shareOfTheRest * rest);
    }

    /** A rate that is low but still rising does not count. */
    private double untilRate(double bugsPerPersonDay) {
        DoubleUnaryOperator rate = effort -> projected.furtherBugs().applyAsDouble(effort + 1)
                - projected.furtherBugs().applyAsDouble(effort);
        return first(effort -> rate.applyAsDouble(effort) <= bugsPerPersonDay
                && rate.applyAsDouble(effort + 1) <= rate.applyAsDouble(effort) + Precision.EPSILON * data.found());
    }

    private double first(DoublePredicate reached) {
        double sight = SIGHT * data.end();
        if (reached.test(0)) {
            return 0;
        }
        return reached.test(sight) ? RatePath.first(reached, 0, sight, PRECISION) : Double.POSITIVE_INFINITY;
    }

    private List<Models.Point> points(Fit fit) {
        double until = Math.min(DRAWN * data.end(), fit.total() == null ? data.end() : untilShare(LEVEL));
        double now = fit.fitted().get(fit.fitted().size() - 1);
        return IntStream.rangeClosed(1, POINTS)
                .mapToDouble(point -> until * point / POINTS)
                .mapToObj(effort -> new Models.Point(
                        data.end() + effort, now + projected.furtherBugs().applyAsDouble(effort)))
                .toList();
    }
}
