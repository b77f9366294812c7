package dev.bugcast.model;

/** The normal distribution of ln x: a quick rise, and a long tail. */
final class LogNormal extends LogCurve {
    LogNormal() {
        super(Standard.NORMAL, "sigma", -300);
    }

    @Override
    public String id() {
        return "log-normal";
    }
}
