package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.forecast.days.ReleaseLog;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The first outlook of a release on a past day, and how far off it was.
 *
 * @param day the epoch day
 * @param month null until its 28 days are over, as is {@code quarter} for its 91
 */
public record PastOutlook(
        ReleaseLog release,
        int day,
        Outlook outlook,
        Miss fortnight,
        @Nullable Miss month,
        @Nullable Miss quarter) {
    static final int FORTNIGHT = 14;
    static final int MONTH = 28;
    static final int QUARTER = 91;
    private static final int DRAWS = 64;

    /**
     * An outcome against its forecast, on the scale of log(1 + bugs).
     *
     * @param size above 0 when more bugs came than the median
     * @param halfWidth half the distance from p10 to p90
     * @param weight near 0 where so few bugs were expected, and came, that the miss says nothing
     */
    public record Miss(double size, double halfWidth, double weight) {
        /** Whole bugs cannot be forecast more closely than this. */
        private static final double NARROWEST = 0.25;

        private static final double HALF_WEIGHT_BUGS = 5;

        /** The cap on a miss, in half-widths, so that one outlier cannot dominate. */
        private static final double MAX_HALF_WIDTHS = 2.5;

        /** In half-widths. */
        double relative() {
            return size / halfWidth;
        }

        static Miss of(Quantiles forecast, int actual) {
            double halfWidth = Math.max(NARROWEST, (log1p(forecast.p90()) - log1p(forecast.p10())) / 2);
            double size = log1p(actual) - log1p(forecast.p50());
            double capped = Math.max(-MAX_HALF_WIDTHS * halfWidth, Math.min(MAX_HALF_WIDTHS * halfWidth, size));
            return new Miss(capped, halfWidth, forecast.p90() / (forecast.p90() + HALF_WEIGHT_BUGS));
        }
    }

    /** Judged by the bugs filed up to {@code lastWholeDay}, which must be a fortnight later or more. */
    public static PastOutlook judged(ReleaseLog release, int day, Outlook outlook, int lastWholeDay) {
        Futures futures = Futures.of(outlook, DRAWS);
        IntFunction<Miss> miss = horizon -> Miss.of(
                futures.quantiles(future -> future.smoothBugsWithin(horizon)),
                release.filedBetween(day, day + horizon));
        Miss month = day + MONTH <= lastWholeDay ? miss.apply(MONTH) : null;
        Miss quarter = day + QUARTER <= lastWholeDay ? miss.apply(QUARTER) : null;
        return new PastOutlook(release, day, outlook, miss.apply(FORTNIGHT), month, quarter);
    }
}
