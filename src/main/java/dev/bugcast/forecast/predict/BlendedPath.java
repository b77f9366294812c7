package dev.bugcast.forecast.predict;

/**
 * A future whose bugs until the ship day come as the earlier releases' did. If testing goes on after that day, it goes
 * on as the release's own future says.
 *
 * @param from the number of first days that follow the release's own future
 * @param until the days to the ship day, by which {@code bugs} are expected
 * @param pattern the share of them that the earlier releases had by the end of each day, from today's 0
 * @param trust the weight of that pattern, from 0 to 1, against the own future's
 */
@SuppressWarnings("ArrayRecordComponent") // Shared by all futures, and never changed.
record BlendedPath(Future own, int from, int until, double bugs, double[] pattern, double trust) implements RatePath {
    private static final double PRECISION = 0.01;

    @Override
    public double expectedBy(double time) {
        return from == 0
                ? blendedBy(time)
                : own.expectedBy(Math.min(time, from)) + Math.max(0, blendedBy(time) - blendedBy(from));
    }

    private double blendedBy(double time) {
        double ownBugs = own.expectedBy(until);
        if (time >= until) {
            return bugs + own.expectedBy(time) - ownBugs;
        }
        int day = (int) time;
        double usual = pattern[day] + (time - day) * (pattern[day + 1] - pattern[day]);
        return bugs * (ownBugs < PRECISION ? usual : trust * usual + (1 - trust) * own.expectedBy(time) / ownBugs);
    }

    @Override
    public double expectedAfter(double time, double span) {
        return own.path().expectedAfter(Math.max(0, time - own.delay()), span);
    }

    @Override
    public double rateAt(double time) {
        return expectedBy(time + 1) - expectedBy(time);
    }

    @Override
    public double timeOf(double expected) {
        double byThen = expectedBy(until);
        if (expected >= byThen) {
            return Math.max(until, own.delay() + own.path().timeOf(expected - byThen + own.expectedBy(until)));
        }
        return RatePath.first(time -> expectedBy(time) >= expected, 0, until, 10 * PRECISION);
    }

    /** Before the ship day, a rate is judged a week at a time, since single days of the pattern are ragged. */
    @Override
    public double timeOfRate(double rate) {
        double later = own.path().timeOfRate(rate);
        if (later > 0 && own.delay() + later > until) {
            return own.delay() + later;
        }
        int time = until;
        while (time > 0 && expectedBy(time) - expectedBy(Math.max(0, time - 7)) <= rate * Math.min(7, time)) {
            time = Math.max(0, time - 7);
        }
        return time;
    }
}
