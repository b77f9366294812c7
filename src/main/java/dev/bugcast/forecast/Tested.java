package dev.bugcast.forecast;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Precedent;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.ship.ShipEvidence;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Was it tested? A lack of new bugs is no evidence unless people were looking.
 *
 * @param degree how far that is in doubt, from 0 to 1. Each doubt grows by degrees, so that no night is a cliff
 */
record Tested(Decision.@Nullable Unknown doubt, double degree) {
    /** After so many days with no record at all, a project has been left, or has moved to another tracker. */
    private static final int SILENT_DAYS = 90;

    private static final int SILENCE_COUNTS_FROM = 70;

    /** A release has hardly been tested if earlier ones had this many times its bugs, and may have been from half of that. */
    private static final double HARDLY_TESTED = 5;

    /** For a release that ships in so many days. The strongest doubt counts. */
    static Tested of(ShipEvidence evidence, DatedRules rules, int days) {
        CleanedRelease release = evidence.prediction().release();
        double silence = (double) (release.project().silentDays(SILENCE_COUNTS_FROM) - SILENCE_COUNTS_FROM)
                / (SILENT_DAYS - SILENCE_COUNTS_FROM);
        // A few bugs from strangers, and then none, show no test that could have stopped.
        boolean closed = evidence.signals().get(Signal.CLOSED_TEAM) >= 0.5;
        double stopped = closed || evidence.hasTrend() ? release.stoppedAtFullSpeed() : 0;
        // Where escapes can be counted, their check allows for a short cycle.
        double shortness = evidence.view().tellsEscapes()
                ? 0
                : Precedent.shortness(release, evidence.earlier().alike(), days);
        double hardly = hardlyTested(evidence, !closed || rules.isSlowing(), days);
        return new Tested(null, 0)
                .or(Decision.Unknown.PROJECT_SILENT, Math.min(1, silence))
                .or(Decision.Unknown.TESTING_STOPPED, stopped)
                .or(Decision.Unknown.CUT_SHORT, shortness)
                .or(Decision.Unknown.HARDLY_TESTED, Math.min(1, hardly));
    }

    private Tested or(Decision.Unknown other, double itsDegree) {
        return itsDegree > degree ? new Tested(other, itsDegree) : this;
    }

    /** Where strangers file the bugs, their number says little of how much was tested. Nor does it once they have slowed down. */
    private static double hardlyTested(ShipEvidence evidence, boolean trendTells, int days) {
        int[] theirs = evidence.earlier().alike().stream()
                .mapToInt(other -> other.bugsOn(other.shipDay() - days))
                .sorted()
                .toArray();
        if (theirs.length == 0 || (evidence.hasTrend() && trendTells)) {
            return 0;
        }
        int median = theirs[(theirs.length - 1) / 2];
        return 2 * (median + 1.0) / (evidence.prediction().release().found() + 2) / HARDLY_TESTED - 1;
    }

    /** It fails in degree / 2 of the futures. 389 is prime to their number n, so (389 i mod n) / n spreads those evenly among them. */
    boolean holdsIn(int future) {
        return Math.floorMod(future * 389, Draw.ALL.size()) >= degree / 2 * Draw.ALL.size();
    }

    Decision.Testing shown() {
        return new Decision.Testing(degree < 1 ? Precision.round(1 - degree / 2, 2) : null, doubt);
    }
}
