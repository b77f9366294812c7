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
    /** A date moves materially by more than a week, and more than this share of the wait that was announced. */
    private static final double SHARE_OF_WAIT = 0.25;

    /** A date that people were told not to rely on must move this many times further. */
    private static final double WHILE_GROWING = 3;

    /** A chance that moves this far is not hovering. */
    private static final double CLEAR_CHANGE = 0.2;

    private static final int WEEK = 7;

    private Movement() {}

    /**
     * When the verdict and the status last changed, whether or not that was announced. One that changes again within a
     * week is hovering, and is news only once it has stayed for a week.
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

    /** Beside a verdict, the moves of the release rule's date are none. */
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

    /**
     * People may have acted on a verdict to ship, even on one that was shown and not announced. So this is always news.
     */
    static boolean leavesShip(@Nullable PastForecast announced, @Nullable PastForecast latest, PastForecast now) {
        return !now.saysShip() && Stream.of(announced, latest).anyMatch(night -> night != null && night.saysShip());
    }

    /** For a whole project, its direction. */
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
     * A chart goes out of date when a day that it marks moves, after a week, or when the total that it shows has left
     * its own range.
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
