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
 * How fast open bugs are being resolved, by their age: a fresh bug is soon fixed, and an old one seldom. As in Shrivastava and
 * Sharma, correction is detection after a delay. Here the delay is the project's own, lately.
 *
 * @param doubt the standard deviation of the logarithm of some severities' pace against all bugs', which rests on few fixes
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed.
record FixTimes(double[] hazards, double doubt) {
    /** Each band of ages starts at one of these, and has one daily hazard. */
    private static final int[] AGES = {0, 1, 3, 7, 14, 28, 56, 112, 224};
    /** Fixing is taken to be slow, until a band's first few bugs show otherwise. */
    private static final double[] USUAL = {0.05, 0.04, 0.03, 0.02, 0.01, 0.006, 0.003, 0.002, 0.001};
    /** What is known of a wider group of bugs counts as this many fixes. */
    private static final double USUAL_FIXES = 0.5;

    private static final double WIDER_FIXES = 3;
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
        double against(double[] hazards) {
            double expected =
                    Arrays.stream(MathArrays.ebeMultiply(days, hazards)).sum();
            return (Arrays.stream(fixes).sum() + WIDER_FIXES) / (expected + WIDER_FIXES);
        }
    }

    /** The release's own pace, leaning on the project's. Severities scale it as they do across the project. */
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
        double[] usual = all.hazards(USUAL, USUAL_FIXES);
        double pace = own.against(usual);
        double factor = severe.against(usual);
        double[] hazards = own.hazards(MathArrays.scale(pace, usual), WIDER_FIXES);
        // A daily chance and a hazard differ where most bugs are fixed within a day or two.
        Arrays.setAll(hazards, band -> -FastMath.log1p(-Math.min(0.95, hazards[band] * factor)));
        double doubt = 1 / FastMath.sqrt(Arrays.stream(severe.fixes).sum() + WIDER_FIXES);
        return new FixTimes(hazards, severities.isAll() ? 0 : doubt);
    }

    /** The logarithm of how much more the last year's monthly fixes swung than the bugs that were filed. Some teams close bugs in sweeps. */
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

    /** The hazard that a bug has run by the end of the day on which it is this old. It is still open with chance e^−that. */
    double by(double age) {
        double sum = 0;
        for (int band = 0; band < AGES.length && age + 1 > AGES[band]; band++) {
            sum += hazards[band]
                    * ((band + 1 < AGES.length ? Math.min(age + 1, AGES[band + 1]) : age + 1) - AGES[band]);
        }
        return sum;
    }
}
