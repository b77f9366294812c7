package dev.bugcast.forecast.days;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import java.util.Arrays;

/**
 * Finds the stretches in which nobody tested: silences that the busy days before them make too unlikely to be chance.
 */
final class Pauses {
    /** A long weekend is no pause. */
    private static final int SHORTEST_PAUSE_DAYS = 7;

    /** A silence is a pause if its chance, at the recent rate of active days, is below 0.001. */
    private static final double LOG_TOO_UNLIKELY = log(1e-3);
    /** The cap on a day's chance of having a record, since teams rest two days in seven. */
    private static final double MAX_ACTIVE_DAY_RATE = 5.0 / 7;

    /** An ongoing silence may or may not be a pause while its length is within this share of the threshold. */
    private static final double DOUBTFUL = 0.6;

    private Pauses() {}

    /** Tells whether a silence only shows that people have left this version for another. */
    interface MovedOn {
        boolean during(int firstDay, int lastDay);
    }

    /**
     * A release's days without its pauses.
     *
     * @param kept the days that lie outside every pause
     * @param doubt how far a silence that is going on is a pause, from 0 to 1. It is cut out from one half
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed.
    record Cut(int[] kept, double doubt) {}

    /**
     * Cuts the pauses out.
     *
     * @param active whether each day has a bug or a testing record
     * @param dayPassed the share of the last day that is over
     * @param lessLikelyReading true to decide the other way on a silence that is going on
     */
    static Cut of(boolean[] active, double dayPassed, MovedOn movedOn, boolean lessLikelyReading) {
        int[] working = new int[active.length];
        int kept = 0;
        double fade = Fading.FORTNIGHT.weight(1);
        double activeDayRate = 0;
        double doubt = 0;
        int day = 0;
        while (day < active.length) {
            boolean silent = !active[day];
            int end = day + 1;
            while (silent && end < active.length && !active[end]) {
                end++;
            }
            boolean goingOn = silent && end == active.length;
            double length = end - day - (end == active.length ? 1 - dayPassed : 0);
            // In multiples of the shortest silence that is a pause.
            double relativeLength = length / SHORTEST_PAUSE_DAYS < 1 - DOUBTFUL
                    ? 0
                    : Math.min(
                            length / SHORTEST_PAUSE_DAYS,
                            length * log1p(-Math.min(MAX_ACTIVE_DAY_RATE, activeDayRate)) / LOG_TOO_UNLIKELY);
            boolean suspect = relativeLength >= (goingOn ? 1 - DOUBTFUL : 1) && !movedOn.during(day, end - 1);
            doubt = goingOn && suspect ? Math.min(1, 0.5 + (relativeLength - 1) / (2 * DOUBTFUL)) : 0;
            boolean paused = suspect && (relativeLength >= 1) != (goingOn && lessLikelyReading);
            // A pause starts with an ordinary gap. Cutting that too would end every paused release on a day with a bug.
            int keptUntil = paused ? day + (int) (1 / activeDayRate) - 1 : end;
            for (int each = day; each < keptUntil; each++) {
                working[kept++] = each;
                activeDayRate = fade * activeDayRate + (silent ? 0 : 1 - fade);
            }
            day = end;
        }
        return new Cut(Arrays.copyOf(working, kept), doubt);
    }
}
