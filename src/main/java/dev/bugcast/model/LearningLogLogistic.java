package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/**
 * m(t) = θ(h(t) − η)/γ, with h the log-logistic hazard and γ and η given (Al turk, equation 13). That is no
 * distribution function: it can fall or go negative. γ and η are rates, so t is always scaled to end at 1.
 */
record LearningLogLogistic(String id, double gamma, double eta) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.positive(0.1, 200), Parameter.shape());
    }

    @Override
    public double share(double u, double[] p) {
        return (p[0] * p[1] * pow(u, p[1] - 1) / (1 + p[0] * pow(u, p[1])) - eta) / gamma;
    }

    @Override
    public double logRate(double u, double[] p) {
        double odds = p[0] * pow(u, p[1]);
        return log(p[1] * odds * (p[1] - 1 - odds) / gamma) - 2 * log(u * (1 + odds));
    }

    @Override
    public double limit(double[] p) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isCountingProcess() {
        return false;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(
                new Named("theta", level),
                new Named("a", p[0]),
                new Named("b", p[1]),
                new Named("gamma", gamma),
                new Named("eta", eta));
    }
}
