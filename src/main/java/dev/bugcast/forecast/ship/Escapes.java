package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;

import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.OwnAndEarlier;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Precedent;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.predict.Signals;
import dev.bugcast.forecast.predict.Weights;
import dev.bugcast.history.ProjectView;
import java.util.Arrays;
import java.util.List;

/** The bugs that each future expects after shipping: by the release's own trend, and by what its earlier releases had. */
public final class Escapes {
    /** For a release with no bug at all, these are added to the logarithms of the earlier releases' level and odds. */
    private static final double UNTESTED_LEVEL = 0.2;

    private static final double UNTESTED_TRUST = 0.7;

    /** The real release train had about a tenth more escapes than the simulated ones would have it. */
    private static final double BY_DATE_LEVEL = 0.1;

    /** The days to shipping in the middle of those that the weights were learned for. */
    private static final int USUAL_LEAD = 21;

    private final List<Future> own;
    private final List<Future> led;
    private final int lead;
    private final double[] onTheDay;
    private final OwnAndEarlier opinions;
    private final OwnAndEarlier.Blend blend;

    /** {@code usual} is the pace with no change of team. */
    public Escapes(ShipEvidence evidence, ShipFutures.Pace usual, Weights weights) {
        Prediction prediction = evidence.prediction();
        this.own = prediction.own().all();
        this.led = prediction.futures().all();
        this.lead = prediction.lead();
        this.onTheDay = new double[own.size()];
        Arrays.setAll(onTheDay, index -> byTrend(index, lead, ShipDay.ESCAPE_DAYS, usual));
        // How far the earlier releases count is settled for one fixed day, so that the ship day has no say in it.
        double[] onAFixedDay = new double[own.size()];
        Arrays.setAll(onAFixedDay, index -> byTrend(index, USUAL_LEAD, ShipDay.ESCAPE_DAYS, usual));
        Precedent precedent =
                Precedent.ofEscapes(prediction.release(), evidence.earlier().settled(), lead);
        this.opinions = new OwnAndEarlier(
                onTheDay,
                onAFixedDay,
                precedent,
                evidence.signals(),
                evidence.view().dateReleases().isPresent());
        this.blend = opinions.blend(withMargins(
                weights.sums(opinions.signals()),
                opinions.signals(),
                prediction.release().found()));
    }

    /** Two things that the weights, as learned, take too hopefully. */
    @SuppressWarnings("EnumOrdinal") // The sums are by ordinal.
    private static double[] withMargins(double[] sums, Signals signals, int found) {
        // What in-house teams that go by dates have after shipping was learned from simulations alone.
        sums[Part.LEAD_LEVEL.ordinal()] +=
                signals.get(Signal.BY_DATE) * signals.get(Signal.CLOSED_TEAM) * BY_DATE_LEVEL;
        // Few bugs before shipping were mostly good news in the projects at hand, but may only mean little testing.
        double few = Math.max(0, 1 - (double) found / ProjectView.FEWEST_BUGS);
        sums[Part.LEAD_LEVEL.ordinal()] += few * UNTESTED_LEVEL;
        sums[Part.LEAD_TRUST.ordinal()] += few * UNTESTED_TRUST;
        return sums;
    }

    /** For the planned ship day. */
    public OwnAndEarlier opinions() {
        return opinions;
    }

    /** What the release's own trend expects in a span of days, if it ships so many days from now. */
    public double byTrend(int index, int days, int span, ShipFutures.Pace pace) {
        Future future = own.get(index);
        double luck = ShipDraw.ALL.get(index).field();
        // After a quiet spell the rate first rises, but testing for longer leaves no more bugs behind.
        double left = Math.min(
                future.path().expectedAfter(pace.tested(future, days), span),
                future.path().expectedAfter(0, span));
        return left
                * pace.field()
                * exp(pace.fieldSpread() * luck * (luck < 0 ? pace.fieldDoubt() : Math.sqrt(pace.fieldDoubt())));
    }

    /**
     * The earlier releases speak of the planned day. Shipping later takes as much off as the trend says, and shipping sooner adds
     * the bugs that testing would have found by then.
     */
    double expected(int index, int days, int span, ShipFutures.Pace pace) {
        double byTrend = byTrend(index, days, span, pace);
        if (blend.trust() == 0) {
            return byTrend;
        }
        Future future = led.get(index);
        double whole = span == ShipDay.ESCAPE_DAYS ? byTrend : byTrend(index, days, ShipDay.ESCAPE_DAYS, pace);
        double left = onTheDay[index] > 0 ? Math.min(1, whole / onTheDay[index]) : 1;
        double unfound = Math.max(0, future.expectedBy(lead) - future.path().expectedBy(pace.tested(future, days)));
        return blend.between(byTrend, (blend.earlier(index) * left + unfound) * span / ShipDay.ESCAPE_DAYS);
    }

    double clump(int index) {
        return blend.clump(own.get(index).clump());
    }

    /** The chance in each future's count. */
    public static CountDraw luck(int index) {
        return ShipDraw.ALL.get(index).escapes();
    }
}
