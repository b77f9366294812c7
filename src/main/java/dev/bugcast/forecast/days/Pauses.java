package dev.bugcast.forecast.days;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import java.util.Arrays;

/** Finds the stretches in which nobody tested: silences that the busy days before them make too unlikely to be chance. */
final class Pauses {
    /** A long weekend is no pause. */
    private static final int SHORTEST = 7;

    private static final double LOG_TOO_UNLIKELY = log(1e-3);
    /** Teams rest two days in seven, so no day is surer to have a record than this. */
    private static final double BUSIEST = 5.0 / 7;

    /** A silence within this share of that length may be either. */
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
     * @param otherwise true to decide the other way on a silence that is going on
     */
    static Cut of(boolean[] active, double dayPassed, MovedOn movedOn, boolean otherwise) {
        int[] working = new int[active.length];
        int kept = 0;
        double fade = Fading.FORTNIGHT.weight(1);
        double busyness = 0;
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
            double overdue = length / SHORTEST < 1 - DOUBTFUL
                    ? 0
                    : Math.min(length / SHORTEST, length * log1p(-Math.min(BUSIEST, busyness)) / LOG_TOO_UNLIKELY);
            boolean suspect = overdue >= (goingOn ? 1 - DOUBTFUL : 1) && !movedOn.during(day, end - 1);
            doubt = goingOn && suspect ? Math.min(1, 0.5 + (overdue - 1) / (2 * DOUBTFUL)) : 0;
            boolean paused = suspect && (overdue >= 1) != (goingOn && otherwise);
            // A pause starts with an ordinary gap. Cutting that too would end every paused release on a day with a bug.
            int keptUntil = paused ? day + (int) (1 / busyness) - 1 : end;
            for (int each = day; each < keptUntil; each++) {
                working[kept++] = each;
                busyness = fade * busyness + (silent ? 0 : 1 - fade);
            }
            day = end;
        }
        return new Cut(Arrays.copyOf(working, kept), doubt);
    }
}
