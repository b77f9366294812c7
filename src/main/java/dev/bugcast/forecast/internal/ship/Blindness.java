package dev.bugcast.forecast.internal.ship;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.internal.days.CleanedRelease;
import dev.bugcast.forecast.internal.predictive.Draw;
import dev.bugcast.forecast.internal.predictive.signals.Signal;
import dev.bugcast.forecast.internal.rules.DatedRules;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A reason why a lack of new bugs may prove nothing.
 *
 * @param degree from 0 to 1, at which nothing can be told
 */
record Blindness(Decision.Unknown why, double degree) {
    /** After so many days with no record at all, a project has been left, or has moved to another tracker. */
    private static final int SILENT_DAYS = 90;

    private static final int SILENCE_COUNTS_FROM = 70;

    /** A release has hardly been tested once its earlier ones had this many times its bugs, and may have been from half of that. */
    private static final double HARDLY_TESTED = 5;

    /** The strongest that there is. */
    static Optional<Blindness> of(ShipEvidence evidence, DatedRules rules) {
        CleanedRelease release = evidence.prediction().release();
        double silence = (double) (release.project().silentDays(SILENCE_COUNTS_FROM) - SILENCE_COUNTS_FROM)
                / (SILENT_DAYS - SILENCE_COUNTS_FROM);
        return Stream.of(
                        new Blindness(Decision.Unknown.PROJECT_SILENT, Math.min(1, silence)),
                        new Blindness(Decision.Unknown.TESTING_STOPPED, release.stoppedAtFullSpeed()),
                        new Blindness(Decision.Unknown.HARDLY_TESTED, Math.min(1, hardlyTested(evidence, rules))))
                .filter(each -> each.degree() > 0)
                .max(Comparator.comparingDouble(Blindness::degree));
    }

    /** Where strangers file the bugs, their number says little of how much was tested. Nor does it once they have slowed down. */
    private static double hardlyTested(ShipEvidence evidence, DatedRules rules) {
        int[] theirs = evidence.earlier().alike().stream()
                .mapToInt(other ->
                        other.bugsOn(other.shipDay() - evidence.prediction().lead()))
                .sorted()
                .toArray();
        if (theirs.length == 0
                || (evidence.hasTrend() && (evidence.signals().get(Signal.CLOSED_TEAM) < 0.5 || rules.isSlowing()))) {
            return 0;
        }
        double times = (theirs[(theirs.length - 1) / 2] + 1.0)
                / (evidence.prediction().release().found() + 3);
        return 2 * times / HARDLY_TESTED - 1;
    }

    /** At the most it is a toss-up whether the futures can be believed. */
    boolean spoils(int future) {
        return Math.floorMod(future * 389, Draw.ALL.size()) < degree / 2 * Draw.ALL.size();
    }
}
