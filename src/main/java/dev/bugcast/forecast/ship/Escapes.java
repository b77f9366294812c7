package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;

import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.EarlierCounts;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.OwnAndEarlier;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.predict.Signals;
import dev.bugcast.forecast.predict.Weights;
import dev.bugcast.history.ProjectView;
import java.util.Arrays;
import java.util.List;

/**
 * The bugs that each future expects after shipping: by the release's own trend, and by what its earlier releases had.
 */
public final class Escapes {
    /**
     * Safety margins for a release with no bug at all, on the log of the earlier releases' level and on the log odds of
     * their weight.
     */
    private static final double UNTESTED_LOG_LEVEL = 0.2;

    private static final double UNTESTED_LOG_ODDS = 0.7;

    /**
     * The margin for releases by date: a real release train had about a tenth more escapes than the simulated ones
     * predict.
     */
    private static final double BY_DATE_LOG_LEVEL = 0.1;

    /** The middle of the range of days to shipping that the weights were learned for. */
    private static final int USUAL_LEAD = 21;

    private final List<Future> own;
    private final List<Future> blended;
    private final int lead;
    private final double[] onShipDay;
    private final OwnAndEarlier opinions;
    private final OwnAndEarlier.Blend blend;

    /** {@code usual} is the pace with no change of team. */
    public Escapes(ShipEvidence evidence, ShipFutures.Pace usual, Weights weights) {
        Prediction prediction = evidence.prediction();
        this.own = prediction.own().all();
        this.blended = prediction.futures().all();
        this.lead = prediction.lead();
        this.onShipDay = new double[own.size()];
        Arrays.setAll(onShipDay, index -> byTrend(index, lead, ShipDay.ESCAPE_DAYS, usual));
        // The earlier releases' weight is computed for a fixed day, so that moving the ship day cannot change it.
        double[] onAFixedDay = new double[own.size()];
        Arrays.setAll(onAFixedDay, index -> byTrend(index, USUAL_LEAD, ShipDay.ESCAPE_DAYS, usual));
        EarlierCounts precedent =
                EarlierCounts.ofEscapes(prediction.release(), evidence.earlier().settled(), lead);
        this.opinions = new OwnAndEarlier(
                onShipDay,
                onAFixedDay,
                precedent,
                evidence.signals(),
                evidence.view().dateReleases().isPresent());
        this.blend = opinions.blend(withMargins(
                weights.sums(opinions.signals()),
                opinions.signals(),
                prediction.release().found()));
    }

    /** Adds safety margins to the learned sums, in two cases where they are too optimistic. */
    @SuppressWarnings("EnumOrdinal") // The sums are by ordinal.
    private static double[] withMargins(double[] sums, Signals signals, int found) {
        // What in-house teams that go by dates have after shipping was learned from simulations alone.
        sums[Part.LEAD_LEVEL.ordinal()] +=
                signals.get(Signal.BY_DATE) * signals.get(Signal.CLOSED_TEAM) * BY_DATE_LOG_LEVEL;
        // Few bugs before shipping were mostly good news in the projects at hand, but may only mean little testing.
        double few = Math.max(0, 1 - (double) found / ProjectView.FEWEST_BUGS);
        sums[Part.LEAD_LEVEL.ordinal()] += few * UNTESTED_LOG_LEVEL;
        sums[Part.LEAD_TRUST.ordinal()] += few * UNTESTED_LOG_ODDS;
        return sums;
    }

    /** For the planned ship day. */
    public OwnAndEarlier opinions() {
        return opinions;
    }

    /** The escapes within {@code span} days by the release's own trend, if it ships {@code days} from today. */
    public double byTrend(int index, int days, int span, ShipFutures.Pace pace) {
        Future future = own.get(index);
        double z = ShipDraw.ALL.get(index).field();
        // After a quiet spell the rate first rises, but testing for longer leaves no more bugs behind.
        double remaining = Math.min(
                future.path().expectedAfter(pace.tested(future, days), span),
                future.path().expectedAfter(0, span));
        double widening = z < 0 ? pace.fieldDoubt() : Math.sqrt(pace.fieldDoubt());
        return remaining * pace.field() * exp(pace.fieldSpread() * z * widening);
    }

    /**
     * The expected escapes, blended with the earlier releases'. Theirs apply to the planned day: shipping later scales
     * them down as the trend falls, and shipping sooner adds the bugs that testing would have found meanwhile.
     */
    double expected(int index, int days, int span, ShipFutures.Pace pace) {
        double byTrend = byTrend(index, days, span, pace);
        if (blend.trust() == 0) {
            return byTrend;
        }
        Future future = blended.get(index);
        double whole = span == ShipDay.ESCAPE_DAYS ? byTrend : byTrend(index, days, ShipDay.ESCAPE_DAYS, pace);
        double remaining = onShipDay[index] > 0 ? Math.min(1, whole / onShipDay[index]) : 1;
        double missedByShippingEarly =
                Math.max(0, future.expectedBy(lead) - future.path().expectedBy(pace.tested(future, days)));
        return blend.between(
                byTrend, (blend.earlier(index) * remaining + missedByShippingEarly) * span / ShipDay.ESCAPE_DAYS);
    }

    double clump(int index) {
        return blend.clump(own.get(index).clump());
    }

    /** The random draw for the count of escapes in one future. */
    public static CountDraw draw(int index) {
        return ShipDraw.ALL.get(index).escapes();
    }
}
