package dev.bugcast.forecast;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** An input that can be taken away, to measure what it adds. */
enum Ablation {
    EFFORT(Signal.STEADY_TEAM),
    CURVES,
    REPORTERS(Signal.REPORTERS, Signal.NEWCOMERS),
    OTHER_RELEASES(
            Signal.NEWER_RELEASES,
            Signal.HIGHER_VERSIONS,
            Signal.OTHER_RELEASES,
            Signal.PROJECT_TREND,
            Signal.EARLIER_LIFETIMES),
    SHIPPING(Signal.JUST_SHIPPED, Signal.VERSIONS_SINCE, Signal.PATCHED, Signal.UNSHIPPED_PATCH);

    private static final CurveOpinion NO_OPINION = new CurveOpinion(0, 0, Double.POSITIVE_INFINITY);

    private final List<Signal> signals;

    Ablation(Signal... signals) {
        this.signals = List.of(signals);
    }

    Example apply(Example example) {
        Evidence full = example.evidence();
        Map<Signal, Double> kept = new EnumMap<>(full.signals());
        signals.forEach(kept::remove);
        Evidence less = new Evidence(
                full.found(),
                full.logRate(),
                kept,
                this == CURVES ? NO_OPINION : full.byCalendar(),
                this == CURVES || this == EFFORT ? NO_OPINION : full.byEffort(),
                full.idleDays(),
                full.othersActive());
        return new Example(example.source(), less, example.truth(), example.weight());
    }
}
