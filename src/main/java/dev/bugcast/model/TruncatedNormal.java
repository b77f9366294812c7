package dev.bugcast.model;

/** The bug rate is a bell, of which testing may start at any point. */
final class TruncatedNormal extends TruncatedCurve {
    TruncatedNormal() {
        super(Standard.NORMAL, "sigma", -24, 200);
    }

    @Override
    public String id() {
        return "truncated-normal";
    }
}
