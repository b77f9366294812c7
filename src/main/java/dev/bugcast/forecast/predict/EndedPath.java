package dev.bugcast.forecast.predict;

/** A path that stops on a known day. */
record EndedPath(RatePath path, double end) implements RatePath {
    @Override
    public double expectedBy(double time) {
        return path.expectedBy(Math.min(time, end));
    }

    @Override
    public double rateAt(double time) {
        return time >= end ? 0 : path.rateAt(time);
    }

    @Override
    public double timeOf(double expected) {
        return expected >= expectedBy(end) ? Double.POSITIVE_INFINITY : path.timeOf(expected);
    }

    @Override
    public double timeOfRate(double rate) {
        return Math.min(end, path.timeOfRate(rate));
    }
}
