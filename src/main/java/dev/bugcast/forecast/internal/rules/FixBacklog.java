package dev.bugcast.forecast.internal.rules;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.internal.predictive.Future;
import dev.bugcast.forecast.internal.predictive.Futures;
import dev.bugcast.history.Bug;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The bugs that will be found but not yet fixed on some day. As in Shrivastava and Sharma, the correction curve is the
 * detection curve delayed by a fixing time; here that time's distribution is the release's own, by Kaplan-Meier.
 */
public final class FixBacklog {
    /** Future bugs are grouped into this many cohorts. */
    private static final int COHORTS = 24;

    /** The chance that a bug is still open at the end of each day of its age. It stays level beyond the oldest seen. */
    private final double[] stillOpen;

    private final int[] openAges;

    public FixBacklog(List<Bug> bugs, LocalDate asOf) {
        ToIntFunction<Bug> age = bug ->
                (int) Math.max(0, ChronoUnit.DAYS.between(bug.filed(), requireNonNullElse(bug.resolved(), asOf)));
        int[] fixed = new int[bugs.stream().mapToInt(age).max().orElse(0) + 1];
        int[] lastSeen = new int[fixed.length];
        for (Bug bug : bugs) {
            lastSeen[age.applyAsInt(bug)]++;
            fixed[age.applyAsInt(bug)] += bug.resolved() == null ? 0 : 1;
        }
        stillOpen = new double[fixed.length];
        double chance = 1;
        int atRisk = bugs.size();
        for (int day = 0; day < fixed.length; day++) {
            chance *= 1 - (double) fixed[day] / Math.max(1, atRisk);
            stillOpen[day] = chance;
            atRisk -= lastSeen[day];
        }
        openAges = bugs.stream()
                .filter(bug -> bug.resolved() == null)
                .mapToInt(age)
                .toArray();
    }

    public Range openAfter(int days, Futures futures) {
        double[] stays = Arrays.stream(openAges)
                .mapToDouble(age -> stillOpen(age + days) / stillOpen(age))
                .toArray();
        double mean = Arrays.stream(stays).sum();
        double spread =
                sqrt(Arrays.stream(stays).map(chance -> chance * (1 - chance)).sum());
        return futures.range(future -> Math.max(
                        0,
                        Math.min(
                                stays.length,
                                Math.round(mean + spread * future.draw().timing())))
                + future.bugs(newAndOpen(days, future)));
    }

    /** The youngest bugs matter most, so the cohorts narrow toward the day itself. */
    private double newAndOpen(int days, Future future) {
        double open = 0;
        double later = future.expectedBy(days);
        for (int cohort = 1; cohort <= COHORTS; cohort++) {
            double earlier = future.expectedBy(days * (1 - pow((double) cohort / COHORTS, 2)));
            open += (later - earlier) * stillOpen((int) (days * pow((cohort - 0.5) / COHORTS, 2)));
            later = earlier;
        }
        return open;
    }

    private double stillOpen(int age) {
        return stillOpen[Math.min(age, stillOpen.length - 1)];
    }
}
