package dev.bugcast.publish;

import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Status;
import dev.bugcast.report.Night;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;

/** When a forecast has moved enough to tell people. */
final class Movement {
    /** A date moves materially by more than a week, and more than this share of the wait that was announced. */
    private static final double SHARE_OF_WAIT = 0.25;

    /** A date that people were told not to rely on must move this many times further. */
    private static final double WHILE_GROWING = 3;

    private static final int WEEK = 7;

    private Movement() {}

    static boolean isMaterial(Night before, Night now) {
        if (!before.status().equals(now.status())) {
            return true;
        }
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

    /** A chart also goes out of date after a week, or when the total that it shows has left its own range. */
    static boolean outdatesChart(Night drawn, Night now) {
        Range was = drawn.remaining();
        Range is = now.remaining();
        return isMaterial(drawn, now)
                || !now.asOf().isBefore(drawn.asOf().plusDays(WEEK))
                || (was != null && is != null && !was.holds(is.p50() + now.found() - drawn.found()));
    }
}
