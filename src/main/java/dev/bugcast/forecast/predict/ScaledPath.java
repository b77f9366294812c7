package dev.bugcast.forecast.predict;

/** A path with a share of another's bugs. */
record ScaledPath(RatePath path, double share) implements RatePath {
    @Override
    public double expectedBy(double time) {
        return share * path.expectedBy(time);
    }

    @Override
    public double expectedAfter(double time, double span) {
        return share * path.expectedAfter(time, span);
    }

    @Override
    public double rateAt(double time) {
        return share * path.rateAt(time);
    }

    @Override
    public double timeOf(double expected) {
        return share == 0 ? Double.POSITIVE_INFINITY : path.timeOf(expected / share);
    }

    @Override
    public double timeOfRate(double rate) {
        return share == 0 ? 0 : path.timeOfRate(rate / share);
    }
}
