package dev.bugcast.model;

import java.util.List;

/** m(x) = N(1 − e^(−bx)) / (1 + C e^(−bx)), the inflection S-shape (Bluvband et al., equation 1). C = 0 is Goel-Okumoto. */
final class Ohba extends OhbaShape {
    @Override
    public String id() {
        return "ohba";
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / unit), new Named("C", p[1]));
    }
}
