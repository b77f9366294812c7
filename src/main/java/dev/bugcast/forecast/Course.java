package dev.bugcast.forecast;

/** One way that the bug rate may go from now on. Time is in days, or in units of a series' axis. */
interface Course {
    double expectedBy(double time);

    /** The inverse of {@link #expectedBy}; infinite when so many are never expected. */
    double timeOf(double expected);

    /** When the rate is down to this; 0 if it is now. */
    double timeOfRate(double rate);
}
