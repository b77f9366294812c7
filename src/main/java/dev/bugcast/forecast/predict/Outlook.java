package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log1p;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** The distribution of a release's future, as a number for each of the first {@link Part}s. */
@SuppressWarnings("EnumOrdinal") // An array by ordinal keeps replays and learning fast.
public final class Outlook {
    public static final int NUMBERS = Part.USUAL_RATE.ordinal();
    /** No curve is surer of a lifetime than this variance, however many bugs it has seen. */
    private static final double LEAST_DOUBT = 0.05;
    /** A life of e^12 days is a flat rate. */
    private static final double LONGEST_LOG_LIFE = 12;

    /** About eight years. */
    private static final double FLOW_LOG_LIFE = 8;

    private static final double RETURN_SPREAD = 1.2;
    private static final double LULL_SPREAD = 2;
    private static final double LONGEST_LULL = 120;

    private final double[] numbers;
    /** The numbers, no longer as logarithms. */
    private final double[] plain;

    private final int idleDays;

    /** @param idleDays the length of a pause that is going on, or 0 */
    public Outlook(double[] numbers, int idleDays) {
        this.numbers = numbers.clone();
        this.idleDays = idleDays;
        this.plain = new double[NUMBERS];
        Arrays.setAll(plain, i -> exp(numbers[i]));
    }

    /**
     * Three opinions on the rate and its life are averaged by their precision: how versions like this one usually go, and the
     * papers' curves on working days and on effort.
     */
    public static Outlook of(Evidence evidence, double[] sums) {
        CurveOpinion calendar = evidence.byCalendar();
        CurveOpinion effort = evidence.byEffort();
        double trust = exp(sums[Part.CURVE_TRUST.ordinal()]) / 2;
        double calendarPrecision = trust / (calendar.doubt() + LEAST_DOUBT);
        double effortPrecision = trust / (effort.doubt() + LEAST_DOUBT);
        double usual = 1 / (1 + calendarPrecision + effortPrecision);
        double[] numbers = Arrays.copyOf(sums, NUMBERS);
        // The curves give today's rate already, so a spell is only measured against the usual one.
        numbers[Part.NOW.ordinal()] *= usual;
        numbers[Part.RATE.ordinal()] += usual
                * (evidence.logRate()
                        + sums[Part.USUAL_RATE.ordinal()]
                        + calendarPrecision * calendar.logRate()
                        + effortPrecision * effort.logRate());
        numbers[Part.LIFE.ordinal()] += usual
                * (sums[Part.USUAL_LIFE.ordinal()]
                        + calendarPrecision * logLife(calendar)
                        + effortPrecision * logLife(effort));
        return new Outlook(numbers, evidence.idleDays());
    }

    /** A curve's lifetime is cut off at the horizon, so one that nearly fills it stands for a much longer life. */
    private static double logLife(CurveOpinion opinion) {
        return opinion.logLifetime() - log1p(-Math.min(0.9, exp(opinion.logLifetime()) / Horizon.REMAINING_DAYS)) / 2;
    }

    /** A project's flow of bugs has no curve and no end. It only drifts. */
    public static Outlook ofFlow(Evidence evidence, double[] sums) {
        double[] numbers = Arrays.copyOf(sums, NUMBERS);
        numbers[Part.RATE.ordinal()] += evidence.logRate();
        numbers[Part.LIFE.ordinal()] += FLOW_LOG_LIFE;
        numbers[Part.END.ordinal()] = LONGEST_LOG_LIFE;
        return new Outlook(numbers, evidence.idleDays());
    }

    /** This outlook, moved by a share of the way to another. */
    Outlook toward(Outlook other, double share) {
        double[] moved = numbers();
        Arrays.setAll(moved, i -> numbers[i] + share * (other.numbers[i] - numbers[i]));
        return new Outlook(moved, share < 0.5 ? idleDays : other.idleDays);
    }

    /** The same with this share of the bugs. */
    Outlook scaled(double share) {
        double[] moved = numbers();
        moved[Part.RATE.ordinal()] += FastMath.log(share);
        return new Outlook(moved, idleDays);
    }

    /** This outlook with the sums added to its numbers. */
    public Outlook corrected(double[] sums) {
        return new Outlook(MathArrays.ebeAdd(numbers, Arrays.copyOf(sums, NUMBERS)), idleDays);
    }

    public double[] numbers() {
        return numbers.clone();
    }

    public int idleDays() {
        return idleDays;
    }

    public Future future(Draw draw) {
        double skew = plain(Part.LIFE_SKEW);
        double logLife = log(Part.LIFE) + plain(Part.LIFE_SPREAD) * draw.life() * (draw.life() < 0 ? skew : 1 / skew);
        RatePath path = new FadingRate(
                exp(log(Part.RATE) + log(Part.NOW) + plain(Part.NOW_SPREAD) * draw.level()),
                exp(log(Part.RATE) + plain(Part.RATE_SPREAD) * draw.level()),
                exp(Math.max(0, Math.min(LONGEST_LOG_LIFE, logLife))),
                plain(Part.END) * draw.end());
        if (idleDays > 0) {
            double delay = idleDays * exp(log(Part.RETURN) + RETURN_SPREAD * draw.pause());
            return new Future(path, draw, plain(Part.CLUMP), delay, Horizon.REMAINING_DAYS);
        }
        double lull = Math.min(LONGEST_LULL, exp(log(Part.LULL) + LULL_SPREAD * draw.pause()));
        return new Future(path, draw, plain(Part.CLUMP), lull, Horizon.REMAINING_DAYS - lull);
    }

    private double log(Part part) {
        return numbers[part.ordinal()];
    }

    private double plain(Part part) {
        return plain[part.ordinal()];
    }
}
