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
    /** The variance added to a curve's log lifetime, so that its precision is bounded however many bugs it has seen. */
    private static final double MIN_VARIANCE = 0.05;
    /** A life of e^12 days is a flat rate. */
    private static final double LONGEST_LOG_LIFE = 12;

    /** The log of the days in which a steady stream of bugs fades: about eight years. */
    private static final double STREAM_LOG_LIFE = 8;

    /** The standard deviation of the log of the days that an ongoing pause still lasts. */
    private static final double RETURN_SPREAD = 1.2;
    /** The same for the days until the team is next at work, where no pause is seen. */
    private static final double LULL_SPREAD = 2;
    /** The cap on those days. */
    private static final double LONGEST_LULL = 120;

    private final double[] numbers;
    /** {@code exp} of each number. */
    private final double[] linear;

    private final int idleDays;

    /** @param idleDays the length of a pause that is going on, or 0 */
    public Outlook(double[] numbers, int idleDays) {
        this.numbers = numbers.clone();
        this.idleDays = idleDays;
        this.linear = new double[NUMBERS];
        Arrays.setAll(linear, i -> exp(numbers[i]));
    }

    /**
     * The precision-weighted mean of three estimates of the rate and its lifetime: the prior for versions like this
     * one, and the papers' curves on working days and on effort.
     */
    public static Outlook of(Evidence evidence, double[] sums) {
        CurveOpinion calendar = evidence.byCalendar();
        CurveOpinion effort = evidence.byEffort();
        double trust = exp(sums[Part.CURVE_TRUST.ordinal()]) / 2;
        double calendarPrecision = trust / (calendar.doubt() + MIN_VARIANCE);
        double effortPrecision = trust / (effort.doubt() + MIN_VARIANCE);
        double priorShare = 1 / (1 + calendarPrecision + effortPrecision);
        double[] numbers = Arrays.copyOf(sums, NUMBERS);
        // The curves give today's rate already, so a spell is only measured against the usual one.
        numbers[Part.NOW.ordinal()] *= priorShare;
        numbers[Part.RATE.ordinal()] += priorShare
                * (evidence.logRate()
                        + sums[Part.USUAL_RATE.ordinal()]
                        + calendarPrecision * calendar.logRate()
                        + effortPrecision * effort.logRate());
        numbers[Part.LIFE.ordinal()] += priorShare
                * (sums[Part.USUAL_LIFE.ordinal()]
                        + calendarPrecision * logLife(calendar)
                        + effortPrecision * logLife(effort));
        return new Outlook(numbers, evidence.idleDays());
    }

    /** A curve's lifetime is cut off at the horizon, so one that nearly fills it stands for a much longer life. */
    private static double logLife(CurveOpinion opinion) {
        return opinion.logLifetime() - log1p(-Math.min(0.9, exp(opinion.logLifetime()) / Horizon.REMAINING_DAYS)) / 2;
    }

    /** The outlook for a steady stream of bugs, which has no growth curve and no end, and only drifts. */
    public static Outlook ofSteadyStream(Evidence evidence, double[] sums) {
        double[] numbers = Arrays.copyOf(sums, NUMBERS);
        numbers[Part.RATE.ordinal()] += evidence.logRate();
        numbers[Part.LIFE.ordinal()] += STREAM_LOG_LIFE;
        numbers[Part.END.ordinal()] = LONGEST_LOG_LIFE;
        return new Outlook(numbers, evidence.idleDays());
    }

    /** Linear interpolation: {@code this + share * (other - this)}. */
    Outlook toward(Outlook other, double share) {
        double[] moved = numbers();
        Arrays.setAll(moved, i -> numbers[i] + share * (other.numbers[i] - numbers[i]));
        return new Outlook(moved, share < 0.5 ? idleDays : other.idleDays);
    }

    /** The same with the bug rate multiplied by {@code share}. */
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
        double skew = linear(Part.LIFE_SKEW);
        double logLife = log(Part.LIFE) + linear(Part.LIFE_SPREAD) * draw.life() * (draw.life() < 0 ? skew : 1 / skew);
        RatePath path = new FadingRate(
                exp(log(Part.RATE) + log(Part.NOW) + linear(Part.NOW_SPREAD) * draw.level()),
                exp(log(Part.RATE) + linear(Part.RATE_SPREAD) * draw.level()),
                exp(Math.max(0, Math.min(LONGEST_LOG_LIFE, logLife))),
                linear(Part.END) * draw.end());
        if (idleDays > 0) {
            double delay = idleDays * exp(log(Part.RETURN) + RETURN_SPREAD * draw.pause());
            return new Future(path, draw, linear(Part.CLUMP), delay, Horizon.REMAINING_DAYS);
        }
        double lull = Math.min(LONGEST_LULL, exp(log(Part.LULL) + LULL_SPREAD * draw.pause()));
        return new Future(path, draw, linear(Part.CLUMP), lull, Horizon.REMAINING_DAYS - lull);
    }

    private double log(Part part) {
        return numbers[part.ordinal()];
    }

    private double linear(Part part) {
        return linear[part.ordinal()];
    }
}
