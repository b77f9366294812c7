package dev.bugcast.forecast.internal.predictive;

/** One way that the bug rate may go from now on. Time is in days, or in units of a series' axis. */
public interface RatePath {
    double expectedBy(double time);

    /** The bugs that a further span would bring, if the work went on from where it stands at a time, however it then ends. */
    double expectedAfter(double time, double span);

    double rateAt(double time);

    /** The inverse of {@link #expectedBy}; infinite when so many are never expected. */
    double timeOf(double expected);

    /** When the rate is down to this for good; 0 if it is now. */
    double timeOfRate(double rate);
}
