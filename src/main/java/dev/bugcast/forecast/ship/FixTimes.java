package dev.bugcast.forecast.ship;

import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.predict.Trends;
import dev.bugcast.history.SeveritySet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * The hazard of an open bug being resolved, piecewise constant in its age. As in Shrivastava and Sharma, correction is
 * detection after a delay, which is estimated from the project's recent fixes.
 *
 * @param doubt the standard deviation of the log ratio of these severities' hazard to that of all bugs
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed.
record FixTimes(double[] hazards, double doubt) {
    /** The first age, in days, of each band. A band has one daily hazard. */
    private static final int[] AGES = {0, 1, 3, 7, 14, 28, 56, 112, 224};
    /** The prior daily hazard of each band. It is low, so that fixing counts as slow until the data show otherwise. */
    private static final double[] PRIOR_HAZARDS = {0.05, 0.04, 0.03, 0.02, 0.01, 0.006, 0.003, 0.002, 0.001};
    /** The weight of that prior, in fixes. */
    private static final double PRIOR_FIXES = 0.5;

    /** The weight, in fixes, of the whole project's hazards as the prior for a release or for some severities. */
    private static final double POOLED_FIXES = 3;

    private static final Fading MEMORY = Fading.TWO_MONTHS;

    private static final int MONTH = 28;
    private static final int MONTHS = 13;

    /** Fixes and days spent open in each band, with older days fading. */
    private static final class Exposure {
        final double[] fixes = new double[AGES.length];
        final double[] days = new double[AGES.length];

        void add(TriagedBug bug, int today) {
            int last = Math.min(today, bug.resolved());
            for (int band = 0; band < AGES.length && bug.filed() + AGES[band] <= last; band++) {
                int until = band + 1 < AGES.length ? Math.min(last, bug.filed() + AGES[band + 1] - 1) : last;
                days[band] += MEMORY.days()
                        * (MEMORY.weight(today - until) - MEMORY.weight(today - bug.filed() - AGES[band] + 1));
                fixes[band] += until == bug.resolved() ? MEMORY.weight(today - until) : 0;
            }
        }

        double[] hazards(double[] prior, double priorFixes) {
            return IntStream.range(0, AGES.length)
                    .mapToDouble(band -> (fixes[band] + priorFixes) / (days[band] + priorFixes / prior[band]))
                    .toArray();
        }

        /** How many times faster these bugs were fixed than at the given hazards. */
        double speedRelativeTo(double[] hazards) {
            double expected =
                    Arrays.stream(MathArrays.ebeMultiply(days, hazards)).sum();
            return (Arrays.stream(fixes).sum() + POOLED_FIXES) / (expected + POOLED_FIXES);
        }
    }

    /**
     * The release's own hazards, shrunk toward the project's, and scaled by how fast the project fixes these
     * severities.
     */
    static FixTimes of(ShipEvidence evidence, SeveritySet severities) {
        int today = evidence.today();
        Exposure all = new Exposure();
        Exposure own = new Exposure();
        Exposure severe = new Exposure();
        for (TriagedBug bug : evidence.projectBugs()) {
            if (bug.timed() && bug.filed() <= today && bug.resolved() > today - MEMORY.reach()) {
                all.add(bug, today);
                if (bug.isOf(evidence.name())) {
                    own.add(bug, today);
                }
                if (!severities.isAll() && bug.isIn(severities)) {
                    severe.add(bug, today);
                }
            }
        }
        double[] usual = all.hazards(PRIOR_HAZARDS, PRIOR_FIXES);
        double pace = own.speedRelativeTo(usual);
        double factor = severe.speedRelativeTo(usual);
        double[] hazards = own.hazards(MathArrays.scale(pace, usual), POOLED_FIXES);
        // A daily chance and a hazard differ where most bugs are fixed within a day or two.
        Arrays.setAll(hazards, band -> -FastMath.log1p(-Math.min(0.95, hazards[band] * factor)));
        double doubt = 1 / FastMath.sqrt(Arrays.stream(severe.fixes).sum() + POOLED_FIXES);
        return new FixTimes(hazards, severities.isAll() ? 0 : doubt);
    }

    /**
     * The log ratio of the overdispersion of the last year's monthly fixes to that of its monthly new bugs; at least 0.
     * It is high for teams that close bugs in sweeps.
     */
    static double swings(List<TriagedBug> project, int today) {
        int[] filed = new int[MONTHS];
        int[] fixed = new int[MONTHS];
        for (TriagedBug bug : project) {
            count(filed, bug.filed(), today);
            count(fixed, bug.resolved(), today);
        }
        return Math.max(0, FastMath.log(Trends.scatter(fixed, unused -> true) / Trends.scatter(filed, unused -> true)));
    }

    private static void count(int[] months, int day, int today) {
        if (day <= today && (today - day) / MONTH < MONTHS) {
            months[(today - day) / MONTH]++;
        }
    }

    /**
     * The cumulative hazard H through the day on which a bug is {@code age} days old. It is still open with chance
     * exp(-H).
     */
    double by(double age) {
        double sum = 0;
        for (int band = 0; band < AGES.length && age + 1 > AGES[band]; band++) {
            sum += hazards[band]
                    * ((band + 1 < AGES.length ? Math.min(age + 1, AGES[band + 1]) : age + 1) - AGES[band]);
        }
        return sum;
    }
}
