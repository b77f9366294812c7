package dev.bugcast.forecast.predict;

/** The constants of a first outlook: one set for a release, and one for a project with a steady stream of bugs. */
public record FirstWeights(Weights release, Weights flow) {
    /** The outlook before any correction by the project's record. */
    public Outlook outlook(Evidence evidence) {
        Outlook ofRelease = Outlook.of(evidence, release.sums(evidence.signals()));
        double share = evidence.signals().get(Signal.FLOW);
        return share == 0
                ? ofRelease
                : ofRelease.toward(Outlook.ofSteadyStream(evidence, flow.sums(evidence.signals())), share);
    }
}
