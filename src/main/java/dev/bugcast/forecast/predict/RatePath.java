package dev.bugcast.forecast.predict;

import java.util.function.DoublePredicate;

/** One way that the bug rate may go from now on. Time is in days, or in units of a series' axis. */
public interface RatePath {
    double expectedBy(double time);

    /**
     * The bugs that a further span would bring, if the work went on from where it stands at a time, however it then
     * ends.
     */
    default double expectedAfter(double time, double span) {
        return expectedBy(time + span) - expectedBy(time);
    }

    double rateAt(double time);

    /** The inverse of {@link #expectedBy}; infinite when that many are never expected. */
    double timeOf(double expected);

    /** When the rate is down to this for good; 0 if it is now. */
    double timeOfRate(double rate);

    /** The {@link #first} time from 0 on, or infinity if {@code reached} does not hold by {@code until}. */
    static double firstOrNever(DoublePredicate reached, double until, double precision) {
        if (reached.test(0)) {
            return 0;
        }
        return reached.test(until) ? first(reached, 0, until, precision) : Double.POSITIVE_INFINITY;
    }

    /**
     * By bisection, the first time in {@code [from, until]} at which {@code reached} holds. It must hold from then on.
     */
    static double first(DoublePredicate reached, double from, double until, double precision) {
        double low = from;
        double high = until;
        while (high - low > precision) {
            double middle = (low + high) / 2;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
