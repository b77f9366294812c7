package dev.bugcast.model;

import java.util.List;

/** Every growth curve. A new one needs its class and one line here. */
public final class Curves {
    private Curves() {}

    public static GrowthCurve byId(String id) {
        return all(GivenValues.DEFAULT).stream()
                .filter(curve -> curve.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    public static List<GrowthCurve> all(GivenValues given) {
        return List.of(
                new GoelOkumoto(),
                new Ohba(),
                new AdvancedOhba(),
                new Erlang("delayed-s", 2),
                new Weibull(),
                new GammaCurve(),
                new LogLogistic(),
                new Learning(),
                new LearningLogLogistic(given.gamma(), given.eta()),
                new PowerLaw(),
                new MusaOkumoto(),
                new Gompertz(),
                new TwoDimensional("2d-exponential", new GoelOkumoto()),
                new TwoDimensional("2d-delayed", new Erlang("delayed-s", 2)),
                new TwoDimensional("2d-two-rate", new TwoRate()),
                new TwoDimensional("2d-erlang", new Erlang("erlang", 3)),
                new TwoDimensional("2d-normal", new NormalLag()),
                new TwoDimensional("2d-gamma", new GammaLag()),
                new MultiStage(given.newCodeAt()),
                new Pareto(),
                new TruncatedNormal(),
                new LogNormal(),
                new TruncatedGumbelMax(),
                new LogGumbelMax(),
                new TruncatedGumbelMin());
    }
}
