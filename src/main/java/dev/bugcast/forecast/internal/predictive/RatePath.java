package dev.bugcast.forecast.internal.predictive;

/** One way that the bug rate may go from now on. Time is in days, or in units of a series' axis. */
public interface RatePath {
    double expectedBy(double time);

    double rateAt(double time);

    /** The inverse of {@link #expectedBy}; infinite when so many are never expected. */
    double timeOf(double expected);

    /** When the rate is down to this for good; 0 if it is now. */
    double timeOfRate(double rate);
}
