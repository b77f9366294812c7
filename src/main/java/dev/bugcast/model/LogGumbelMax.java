package dev.bugcast.model;

/** F(x) = exp(−e^(−(ln x − μ)/θ)), the Fréchet distribution, whose tail is the longest of all. */
final class LogGumbelMax extends LogCurve {
    LogGumbelMax() {
        super(Standard.GUMBEL_MAX, "theta", -12);
    }

    @Override
    public String id() {
        return "log-gumbel-max";
    }
}
