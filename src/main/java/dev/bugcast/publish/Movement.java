package dev.bugcast.publish;

import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.report.PastForecast;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a forecast has moved enough to tell people. */
final class Movement {
    /** A date's move is news if it exceeds {@code max(7, SHARE_OF_WAIT * days from the announcement to its date)}. */
    private static final double SHARE_OF_WAIT = 0.25;

    /** The factor on that threshold while the status is "growing", when the date is only a first guess. */
    private static final double WHILE_GROWING = 3;

    /** A change in the chance of at least this much makes a new verdict news even within a week of the last flip. */
    private static final double CLEAR_CHANGE = 0.2;

    private static final int WEEK = 7;

    private Movement() {}

    /**
     * The days on which the verdict and the status last changed, announced or not. To damp oscillation, a second change
     * within a week is news only once it has lasted a week.
     */
    record Flips(@Nullable LocalDate verdict, @Nullable LocalDate status) {
        static final Flips NONE = new Flips(null, null);

        Flips after(@Nullable PastForecast latest, PastForecast now) {
            return latest == null
                    ? this
                    : new Flips(
                            Objects.equals(verdictOf(latest), verdictOf(now)) ? verdict : now.asOf(),
                            latest.status().equals(now.status()) ? status : now.asOf());
        }
    }

    /** Whether the verdict, status or date has changed enough to announce. The date counts only with no verdict. */
    static boolean isNews(PastForecast announced, @Nullable PastForecast latest, PastForecast now, Flips flips) {
        boolean newVerdict = !Objects.equals(verdictOf(announced), verdictOf(now))
                && (isCalm(flips.verdict(), now) || isClearCut(announced, now));
        boolean newStatus = now.direction() == null && !announced.status().equals(now.status());
        return leavesShip(announced, latest, now)
                || newVerdict
                || (newStatus
                        && (isCalm(flips.status(), now) || !announced.rule().equals(now.rule())))
                || (!newStatus && now.call() == null && dateMoved(announced, now));
    }

    /** Whether a "ship" verdict, announced or only shown, has ended. It is always news, since people may have acted. */
    static boolean leavesShip(@Nullable PastForecast announced, @Nullable PastForecast latest, PastForecast now) {
        return !now.saysShip() && Stream.of(announced, latest).anyMatch(night -> night != null && night.saysShip());
    }

    /** The verdict or, for a whole project without one, the trend's direction. */
    private static @Nullable Enum<?> verdictOf(PastForecast night) {
        return night.call() == null ? night.direction() : night.call().verdict();
    }

    private static boolean isCalm(@Nullable LocalDate lastFlip, PastForecast now) {
        return lastFlip == null || !now.asOf().isBefore(lastFlip.plusDays(WEEK));
    }

    private static boolean isClearCut(PastForecast announced, PastForecast now) {
        Double was = announced.call() == null ? null : announced.call().chance();
        Double is = now.call() == null ? null : now.call().chance();
        return (was == null || is == null)
                ? announced.direction() == null || now.direction() == null
                : Math.abs(is - was) >= CLEAR_CHANGE;
    }

    private static boolean dateMoved(PastForecast before, PastForecast now) {
        LocalDate was = before.date();
        LocalDate is = now.date();
        if (was == null || is == null) {
            return !Objects.equals(was, is);
        }
        double enough = Math.max(WEEK, SHARE_OF_WAIT * (double) ChronoUnit.DAYS.between(before.asOf(), was));
        // A rule that is met has today as its date, every day.
        return !now.status().equals(Status.READY.word())
                && (double) Math.abs(ChronoUnit.DAYS.between(was, is))
                        > enough * (now.status().equals(Status.GROWING.word()) ? WHILE_GROWING : 1);
    }

    /**
     * Whether to redraw: a marked date has moved, the chart is a week old, or the median total of bugs is now outside
     * the range that was drawn.
     */
    static boolean outdatesChart(PastForecast drawn, PastForecast now) {
        Range was = drawn.remaining();
        Range is = now.remaining();
        return (now.call() == null ? dateMoved(drawn, now) : !Objects.equals(dayAhead(drawn), dayAhead(now)))
                || !now.asOf().isBefore(drawn.asOf().plusDays(WEEK))
                || (was != null && is != null && !was.holds(is.p50() + now.found() - drawn.found()));
    }

    private static @Nullable LocalDate dayAhead(PastForecast night) {
        PastForecast.Call call = night.call();
        return call == null || call.date().equals(night.asOf()) ? null : call.date();
    }
}
