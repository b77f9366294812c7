package dev.bugcast.model;

import java.util.List;

/** Every growth curve, with its id. A new one needs its class and one line here. */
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
                new GoelOkumoto("goel-okumoto"),
                new Ohba(),
                new AdvancedOhba(),
                new GammaCurve("delayed-s", new IncompleteGamma(2)),
                new Weibull("weibull"),
                new GammaCurve("gamma", null),
                new LogLogistic("log-logistic"),
                new Learning(),
                new LearningLogLogistic("learning-log-logistic", given.gamma(), given.eta()),
                EndlessCurve.POWER_LAW,
                EndlessCurve.MUSA_OKUMOTO,
                EndlessCurve.GOMPERTZ,
                new TwoDimensional("2d-exponential", new GoelOkumoto("goel-okumoto")),
                new TwoDimensional("2d-delayed", new GammaCurve("delayed-s", new IncompleteGamma(2))),
                new TwoDimensional("2d-two-rate", new TwoRate("two-rate")),
                new TwoDimensional("2d-erlang", new GammaCurve("erlang", new IncompleteGamma(3))),
                new TwoDimensional("2d-normal", new NormalLag("normal")),
                new TwoDimensional("2d-gamma", new GammaLag("gamma")),
                new MultiStage("multi-stage", given.newCodeAt()),
                new Pareto("pareto"),
                // The bug rate is a bell, of which testing may start at any point.
                new TruncatedCurve("truncated-normal", Standard.NORMAL, -24, 200),
                // A quick rise, and a long tail.
                new LogCurve("log-normal", Standard.NORMAL, -300),
                // The classic Gompertz growth curve: a quick rise, and an exponential tail.
                new TruncatedCurve("truncated-gumbel-max", Standard.GUMBEL_MAX, -5.7, 25),
                // The Fréchet distribution, whose tail is the longest of all.
                new LogCurve("log-gumbel-max", Standard.GUMBEL_MAX, -12),
                // A slow rise, and an abrupt end.
                new TruncatedCurve("truncated-gumbel-min", Standard.GUMBEL_MIN, -300, 11));
    }
}
