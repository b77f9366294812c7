package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a project's last quarter was better or worse than the one before, by more than its quarters usually
 * differ.
 */
public final class Trends {
    private static final int QUARTER = Trend.DAYS;
    private static final int FORTNIGHT = 13;
    private static final int MOST_QUARTERS = 8;

    /**
     * In standard deviations. With two figures to look at, a steady project then passes for changed about one time in
     * twenty.
     */
    private static final double CRITICAL_Z = 2.4;

    /** The weight, in quarters, of the variance that the fortnightly counts imply. */
    private static final double PRIOR_QUARTERS = 2;

    private Trends() {}

    /** Null for a project that is not yet two quarters old. */
    public static @Nullable Trend of(ProjectLog project) {
        ReleaseLog all = project.release(null);
        int today = project.today();
        if (all.bugsOn(today - 2 * QUARTER + FORTNIGHT) == 0) {
            return null;
        }
        int quarters = Math.min(MOST_QUARTERS, (today - all.dayOfBug(0) + FORTNIGHT) / QUARTER);
        int[] filed = new int[quarters];
        Arrays.setAll(filed, back -> all.filedBetween(today - (back + 1) * QUARTER, today - back * QUARTER));
        int[] open = new int[quarters];
        Arrays.setAll(open, back -> openOn(all.view(), LocalDate.ofEpochDay(today - (long) back * QUARTER)));
        // The step between the two quarters is left out, since it is what is being judged.
        int[] fortnights = new int[quarters * QUARTER / FORTNIGHT];
        Arrays.setAll(fortnights, back -> all.filedBetween(today - (back + 1) * FORTNIGHT, today - back * FORTNIGHT));
        double burstiness = scatter(fortnights, back -> back != QUARTER / FORTNIGHT - 1);
        boolean tellsFixes = project.view().tellsFixes();
        double ofFiled = zOfLatestChange(filed, burstiness);
        double ofOpen = tellsFixes ? zOfLatestChange(open, burstiness) : 0;
        Trend.Direction direction = Trend.Direction.STEADY;
        if (Math.max(ofFiled, ofOpen) > CRITICAL_Z) {
            direction = Trend.Direction.WORSE;
        } else if (Math.min(ofFiled, ofOpen) < -CRITICAL_Z) {
            direction = Trend.Direction.BETTER;
        }
        return new Trend(direction, filed[0], filed[1], tellsFixes ? open[0] : null, tellsFixes ? open[1] : null);
    }

    private static int openOn(ReleaseView all, LocalDate day) {
        return (int) all.bugs().stream()
                .filter(bug -> !bug.filed().isAfter(day)
                        && (bug.resolved() == null || bug.resolved().isAfter(day)))
                .count();
    }

    /**
     * The latest change in counts that run from the newest back, in standard deviations. Anscombe's transform
     * stabilises their variance.
     */
    private static double zOfLatestChange(int[] counts, double burstiness) {
        IntToDoubleFunction change = back -> sqrt(2) * (sqrt(counts[back] + 0.375) - sqrt(counts[back + 1] + 0.375));
        double earlier = IntStream.range(1, counts.length - 1)
                .mapToDouble(change)
                .map(each -> each * each)
                .sum();
        double usual = (PRIOR_QUARTERS * burstiness + earlier) / (PRIOR_QUARTERS + counts.length - 2);
        return change.applyAsDouble(0) / sqrt(Math.max(burstiness, usual));
    }

    /**
     * How many times more neighbouring counts differ than Poisson counts would, and at least 1. A step is from an index
     * to the next.
     */
    public static double scatter(int[] counts, IntPredicate steps) {
        OptionalDouble mean = IntStream.range(0, counts.length - 1)
                .filter(steps)
                .mapToDouble(i -> 2 * pow(sqrt(counts[i] + 0.375) - sqrt(counts[i + 1] + 0.375), 2))
                .average();
        return Math.max(1, mean.orElse(1));
    }
}
