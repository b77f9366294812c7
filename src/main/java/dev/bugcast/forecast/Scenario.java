package dev.bugcast.forecast;

/**
 * One possible future.
 *
 * @param delay the time until a team that has stopped comes back; the course waits for it
 * @param horizon how far into the course a bug still counts as remaining
 */
record Scenario(Course course, Luck luck, double delay, double horizon) {
    long bugsWithin(double time) {
        return luck.bugs(expectedBy(time));
    }

    double expectedBy(double time) {
        return course.expectedBy(Math.max(0, time - delay));
    }

    /** A pause does not lower this: the bugs are still there. */
    long remaining() {
        return luck.bugs(course.expectedBy(horizon));
    }

    double untilFoundShare(double share, double found) {
        long left = remaining();
        // The product can land a rounding error above a whole number.
        return untilBug(Math.ceil(share * (found + (double) left) - 1e-9) - found, left);
    }

    double untilRemaining(int most) {
        long left = remaining();
        double first = untilBug((double) (left - most), left);
        if (first == 0 || Double.isInfinite(horizon)) {
            return first;
        }
        // By then the horizon has moved on too, and takes in more bugs.
        return untilBug(
                (double) (left - most)
                        + Math.floor(course.expectedBy(horizon + first - delay) - course.expectedBy(horizon)),
                left);
    }

    double untilRate(double rate) {
        double time = course.timeOfRate(rate);
        return time == 0 ? 0 : delay + time;
    }

    private double untilBug(double k, long left) {
        if (k <= 0) {
            return 0;
        }
        return k > (double) left
                ? Double.POSITIVE_INFINITY
                : delay + course.timeOf(course.expectedBy(horizon) * luck.shareAt(k, (double) left));
    }
}
