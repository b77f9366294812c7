package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.forecast.Term.Part;
import java.util.List;

/**
 * The distribution of a release's future: a bug rate that starts at some level and fades over some life, both log-normal.
 * Three opinions on them are averaged by their precision: how versions like this one usually go, and the papers' curves on
 * working days and on effort.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by ordinal keep calibration fast, and none is ever stored.
record Outlook(double logRate, double logLife, double logRateSpread, double logLifeSpread) {
    private static final List<Term> TERMS = List.of(Term.values());

    /** No curve is surer of a lifetime than this variance, however many bugs it has seen. */
    private static final double LEAST_DOUBT = 0.05;

    /** A life of e^12 days is a flat rate. */
    private static final double LONGEST_LOG_LIFE = 12;

    /** Takes a weight for each {@link Term}, in order. */
    static Outlook of(Evidence evidence, double[] weights) {
        double[] sums = new double[Part.values().length];
        TERMS.forEach(term -> sums[term.part.ordinal()] += weights[term.ordinal()] * evidence.signal(term.signal));
        CurveOpinion calendar = evidence.byCalendar();
        CurveOpinion effort = evidence.byEffort();
        double calendarPrecision = exp(sums[Part.CALENDAR_TRUST.ordinal()]) / (calendar.doubt() + LEAST_DOUBT);
        double effortPrecision = exp(sums[Part.EFFORT_TRUST.ordinal()]) / (effort.doubt() + LEAST_DOUBT);
        double usual = 1 / (1 + calendarPrecision + effortPrecision);
        TERMS.stream()
                .filter(term -> term.signal == Signal.CURVE_WEIGHT)
                .forEach(term -> sums[term.part.ordinal()] += weights[term.ordinal()] * (1 - usual));
        return new Outlook(
                sums[Part.RATE.ordinal()]
                        + usual
                                * (evidence.logRate()
                                        + sums[Part.USUAL_RATE.ordinal()]
                                        + calendarPrecision * calendar.logRate()
                                        + effortPrecision * effort.logRate()),
                sums[Part.LIFE.ordinal()]
                        + usual
                                * (sums[Part.USUAL_LIFE.ordinal()]
                                        + calendarPrecision * logLife(calendar)
                                        + effortPrecision * logLife(effort)),
                sums[Part.RATE_SPREAD.ordinal()],
                sums[Part.LIFE_SPREAD.ordinal()]);
    }

    /** A curve's lifetime is cut off at the horizon, so one that nearly fills it stands for a much longer life. */
    private static double logLife(CurveOpinion opinion) {
        return opinion.logLifetime()
                - log1p(-Math.min(0.9, exp(opinion.logLifetime()) / Forecaster.REMAINING_DAYS)) / 2;
    }

    FadingRate future(Luck luck) {
        double life = logLife + exp(logLifeSpread) * luck.shape();
        return new FadingRate(
                exp(logRate + exp(logRateSpread) * luck.level()), exp(Math.max(0, Math.min(LONGEST_LOG_LIFE, life))));
    }
}
