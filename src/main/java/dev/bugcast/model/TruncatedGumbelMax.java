package dev.bugcast.model;

/** F(x) = exp(−e^(−(x − μ)/θ)), the classic Gompertz growth curve: a quick rise, and an exponential tail. */
final class TruncatedGumbelMax extends TruncatedCurve {
    TruncatedGumbelMax() {
        super(Standard.GUMBEL_MAX, "theta", -5.7, 25);
    }

    @Override
    public String id() {
        return "truncated-gumbel-max";
    }
}
