package dev.bugcast.model;

/** F(x) = 1 − exp(−e^((x − μ)/θ)): a slow rise, and an abrupt end. */
final class TruncatedGumbelMin extends TruncatedCurve {
    TruncatedGumbelMin() {
        super(Standard.GUMBEL_MIN, "theta", -300, 11);
    }

    @Override
    public String id() {
        return "truncated-gumbel-min";
    }
}
