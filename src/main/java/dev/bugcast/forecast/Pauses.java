package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the stretches in which nobody tested: silences that the busy days before them make too unlikely to be chance. */
final class Pauses {
    /** A long weekend is no pause. */
    private static final int SHORTEST = 7;

    private static final double TOO_UNLIKELY = 1e-3;

    /** Teams rest two days in seven, so no day is surer to have a record than this. */
    private static final double BUSIEST = 5.0 / 7;

    private static final double BUSYNESS_HALF_LIFE = 14;

    private Pauses() {}

    /**
     * The days that lie outside every pause.
     *
     * @param movedOn whether a silence between two days only shows that people have left this version for another
     */
    static int[] otherDays(DailySeries days, Set<WorkDay> testing, BiPredicate<LocalDate, LocalDate> movedOn) {
        Set<LocalDate> recorded = testing.stream().map(WorkDay::day).collect(Collectors.toSet());
        IntPredicate active = day -> days.bugsOn(day) > 0 || recorded.contains(days.date(day));
        IntStream.Builder working = IntStream.builder();
        double fade = pow(0.5, 1 / BUSYNESS_HALF_LIFE);
        double busyness = 0;
        int day = 0;
        while (day < days.length()) {
            boolean silent = !active.test(day);
            int end = day + 1;
            while (silent && end < days.length() && !active.test(end)) {
                end++;
            }
            boolean paused = end - day >= SHORTEST
                    && pow(1 - Math.min(BUSIEST, busyness), end - day) < TOO_UNLIKELY
                    && !movedOn.test(days.date(day), days.date(end - 1));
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
