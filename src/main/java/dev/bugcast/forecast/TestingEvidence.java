package dev.bugcast.forecast;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.EarlierCounts;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.ship.ShipEvidence;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Whether a release was tested enough for a lack of new bugs to be believed.
 *
 * @param doubt the strongest reason to think not; null with none
 * @param degree its strength, from 0 to 1. It is continuous, so that one more day cannot flip the verdict
 */
record TestingEvidence(Decision.@Nullable Unknown doubt, double degree) {
    /** The days with no record after which a project counts as abandoned, or as moved to another tracker. */
    private static final int SILENT_DAYS = 90;

    /** The days with no record at which that doubt starts to rise from 0. */
    private static final int SILENCE_DOUBT_FROM_DAYS = 70;

    /**
     * The doubt is 1 where earlier releases had this many times the bugs at the same stage, and 0 at half that ratio.
     */
    private static final double HARDLY_TESTED = 5;

    /** The strongest doubt about a release that ships {@code days} from today. */
    static TestingEvidence of(ShipEvidence evidence, DatedRules rules, int days) {
        CleanedRelease release = evidence.prediction().release();
        double silence = (double) (release.project().silentDays(SILENCE_DOUBT_FROM_DAYS) - SILENCE_DOUBT_FROM_DAYS)
                / (SILENT_DAYS - SILENCE_DOUBT_FROM_DAYS);
        // A few bugs from outside reporters, and then none, do not show that a test was under way and stopped.
        boolean inHouse = evidence.signals().get(Signal.CLOSED_TEAM) >= 0.5;
        double stopped = inHouse || evidence.hasTrend() ? release.stoppedAtFullSpeed() : 0;
        // Where escapes can be counted, their check allows for a short cycle.
        double shortness = evidence.view().tellsEscapes()
                ? 0
                : EarlierCounts.shortness(release, evidence.earlier().alike(), days);
        double hardly = hardlyTested(evidence, !inHouse || rules.isSlowing(), days);
        return new TestingEvidence(null, 0)
                .orStronger(Decision.Unknown.PROJECT_SILENT, Math.min(1, silence))
                .orStronger(Decision.Unknown.TESTING_STOPPED, stopped)
                .orStronger(Decision.Unknown.CUT_SHORT, shortness)
                .orStronger(Decision.Unknown.HARDLY_TESTED, Math.min(1, hardly));
    }

    private TestingEvidence orStronger(Decision.Unknown other, double itsDegree) {
        return itsDegree > degree ? new TestingEvidence(other, itsDegree) : this;
    }

    /**
     * The doubt from having far fewer bugs than the median earlier release had at this stage; not clamped. The count
     * says little of testing where outsiders file the bugs or the rate has already slowed, so there a trend suffices.
     */
    private static double hardlyTested(ShipEvidence evidence, boolean trendSuffices, int days) {
        int[] earlierCounts = evidence.earlier().alike().stream()
                .mapToInt(other -> other.bugsOn(other.shipDay() - days))
                .sorted()
                .toArray();
        if (earlierCounts.length == 0 || (evidence.hasTrend() && trendSuffices)) {
            return 0;
        }
        int median = earlierCounts[(earlierCounts.length - 1) / 2];
        return 2 * (median + 1.0) / (evidence.prediction().release().found() + 2) / HARDLY_TESTED - 1;
    }

    /**
     * False in a share {@code degree / 2} of the futures. 389 is prime to their number n, so 389 i mod n spreads the
     * failures evenly.
     */
    boolean passesIn(int future) {
        return Math.floorMod(future * 389, Draw.ALL.size()) >= degree / 2 * Draw.ALL.size();
    }

    Decision.Testing shown() {
        return new Decision.Testing(degree < 1 ? Precision.round(1 - degree / 2, 2) : null, doubt);
    }
}
