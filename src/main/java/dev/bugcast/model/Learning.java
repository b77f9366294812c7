package dev.bugcast.model;

import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** Al turk's relation, hazard = η + γF, solved for F. That is the Ohba curve with b = η + γ and C = γ/η. */
final class Learning extends Ohba {
    @Override
    public String id() {
        return "learning";
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        double unaided = p[0] / unit / (1 + p[1]);
        return List.of(new Named("N", level), new Named("eta", unaided), new Named("gamma", unaided * p[1]));
    }
}
