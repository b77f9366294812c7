package dev.bugcast.forecast.internal.days;

import static org.apache.commons.math3.util.FastMath.pow;

import java.util.stream.IntStream;

/** Finds the stretches in which nobody tested: silences that the busy days before them make too unlikely to be chance. */
final class Pauses {
    /** A long weekend is no pause. */
    private static final int SHORTEST = 7;

    private static final double TOO_UNLIKELY = 1e-3;
    /** Teams rest two days in seven, so no day is surer to have a record than this. */
    private static final double BUSIEST = 5.0 / 7;

    private Pauses() {}

    /** Tells whether a silence only shows that people have left this version for another. */
    interface MovedOn {
        boolean during(int firstDay, int lastDay);
    }

    /**
     * The days that lie outside every pause.
     *
     * @param active whether each day has a bug or a testing record
     * @param dayPassed the share of the last day that is over
     */
    static int[] otherDays(boolean[] active, double dayPassed, MovedOn movedOn) {
        IntStream.Builder working = IntStream.builder();
        double fade = Fading.FORTNIGHT.weight(1);
        double busyness = 0;
        int day = 0;
        while (day < active.length) {
            boolean silent = !active[day];
            int end = day + 1;
            while (silent && end < active.length && !active[end]) {
                end++;
            }
            double length = end - day - (end == active.length ? 1 - dayPassed : 0);
            boolean paused = length >= SHORTEST
                    && pow(1 - Math.min(BUSIEST, busyness), length) < TOO_UNLIKELY
                    && !movedOn.during(day, end - 1);
            // A pause starts with an ordinary gap. Cutting that too would end every paused release on a day with a bug.
            int keptUntil = paused ? day + (int) (1 / busyness) - 1 : end;
            for (int each = day; each < keptUntil; each++) {
                working.add(each);
                busyness = fade * busyness + (silent ? 0 : 1 - fade);
            }
            day = end;
        }
        return working.build().toArray();
    }
}
