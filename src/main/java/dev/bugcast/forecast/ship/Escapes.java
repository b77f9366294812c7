package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;

import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.OwnAndEarlier;
import dev.bugcast.forecast.predict.Precedent;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.Weights;
import java.util.Arrays;
import java.util.List;

/** The bugs that each future expects after shipping: by the release's own trend, and by what its earlier releases had. */
public final class Escapes {
    private final List<Future> own;
    private final List<Future> led;
    private final int lead;
    private final OwnAndEarlier opinions;
    private final OwnAndEarlier.Blend blend;

    /** {@code usual} is the pace with no change of team. */
    public Escapes(ShipEvidence evidence, ShipFutures.Pace usual, Weights weights) {
        Prediction prediction = evidence.prediction();
        this.own = prediction.own().all();
        this.led = prediction.futures().all();
        this.lead = prediction.lead();
        double[] byTrend = new double[own.size()];
        Arrays.setAll(byTrend, index -> byTrend(index, lead, ShipDay.ESCAPE_DAYS, usual));
        this.opinions = new OwnAndEarlier(
                byTrend,
                Precedent.ofEscapes(prediction.release(), evidence.earlier().settled(), lead),
                evidence.signals(),
                evidence.view().dateReleases().isPresent());
        this.blend = opinions.blend(weights.sums(opinions.signals()));
    }

    /** For the planned ship day. */
    public OwnAndEarlier opinions() {
        return opinions;
    }

    /** What the release's own trend expects in a span of days, if it ships so many days from now. */
    public double byTrend(int index, int days, int span, ShipFutures.Pace pace) {
        Future future = own.get(index);
        double luck = ShipDraw.ALL.get(index).field();
        return future.path().expectedAfter(pace.tested(future, days), span)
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
        double left = opinions.own(index) > 0 ? Math.min(1, whole / opinions.own(index)) : 1;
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
