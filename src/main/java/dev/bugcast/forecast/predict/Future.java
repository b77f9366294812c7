package dev.bugcast.forecast.predict;

/**
 * One possible future.
 *
 * @param clump the variance that bursts add to a count, for each expected bug
 * @param delay the time until a team that has stopped comes back; the path waits for it
 * @param horizon how far into the path a bug still counts as remaining
 */
public record Future(RatePath path, Draw draw, double clump, double delay, double horizon) {
    public long bugsWithin(double time) {
        return bugs(expectedBy(time));
    }

    public double smoothBugsWithin(double time) {
        return draw.counts().smoothBugs(expectedBy(time), clump);
    }

    /** The count of bugs in this future, for a given mean. */
    public long bugs(double expected) {
        return draw.counts().bugs(expected, clump);
    }

    public double expectedBy(double time) {
        return path.expectedBy(Math.max(0, time - delay));
    }

    /** A pause does not lower this: the bugs are still there. */
    public long remaining() {
        return bugs(path.expectedBy(horizon));
    }

    /** The time until the k-th of the remaining bugs turns up; 0 for k of 0 or less. */
    public double untilBug(double k, double remaining) {
        if (k <= 0) {
            return 0;
        }
        return k >= remaining + 1
                ? Double.POSITIVE_INFINITY
                : delay + path.timeOf(path.expectedBy(horizon) * draw.shareAt(k, remaining));
    }
}
