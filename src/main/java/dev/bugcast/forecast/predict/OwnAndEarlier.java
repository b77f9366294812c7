package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Blends a count that a release's own trend expects, future by future, with that of its earlier releases. */
public final class OwnAndEarlier {
    /**
     * Weights of the earlier releases below this become 0, so that a team whose releases differ keeps its own futures.
     */
    private static final double LEAST_TRUST = 0.05;

    /** The log excess of escapes from which the safety margin applies in full. */
    private static final double CLEAR_EXCESS = 0.4;

    /**
     * A few earlier releases leave their scatter in doubt, so its tails are those of Student's t: z (1 + (z² + 1) /
     * 4n), here with n = 4.
     */
    private static final double[] Z_BY_RANK = IntStream.range(0, Draw.ALL.size())
            .mapToDouble(rank -> Draw.normal((rank + 0.5) / Draw.ALL.size()))
            .map(z -> z * (1 + (z * z + 1) / 16))
            .toArray();

    private final double[] own;
    private final double[] zScores;
    private final EarlierCounts precedent;
    private final Signals signals;

    /**
     * @param own the bugs that each future expects
     * @param doubt a related count, which ranks the futures from best to worst and gives the width of the release's own
     *     forecast
     */
    public OwnAndEarlier(double[] own, double[] doubt, EarlierCounts precedent, Signals ofRelease, boolean byDate) {
        this.own = own.clone();
        this.precedent = precedent;
        this.zScores = new double[own.length];
        int[] byRank = IntStream.range(0, own.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> doubt[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        IntStream.range(0, own.length).forEach(rank -> zScores[byRank[rank]] = Z_BY_RANK[rank]);
        double width = log((doubt[byRank[own.length * 9 / 10]] + EarlierCounts.HALF_A_BUG)
                / (doubt[byRank[own.length / 10]] + EarlierCounts.HALF_A_BUG));
        this.signals = ofRelease.copy();
        signals.set(Signal.SCATTER, log(precedent.scatter() / 0.4));
        signals.set(Signal.EARLIER_LEVEL, precedent.level() - log(5));

        signals.set(Signal.FEW_EARLIER, 1.0 / Math.max(1, precedent.releases()));
        signals.set(Signal.TOTAL_GAP, precedent.totalGap());
        signals.set(Signal.RECENT_GAP, precedent.recentGap());
        signals.set(Signal.UNLIKE, precedent.unlike());

        signals.set(Signal.OWN_WIDTH, log((width + 0.3) / 2));
        signals.set(Signal.BY_DATE, byDate ? 1 : 0);
    }

    public Signals signals() {
        return signals;
    }

    /** From the sums of some {@link LearnedWeights}. */
    @SuppressWarnings("EnumOrdinal") // The sums are by ordinal.
    public Blend blend(double[] sums) {
        double trust = 1 / (1 + exp(-sums[Part.LEAD_TRUST.ordinal()]));
        // Few teams have shown what follows a release that has far more bugs than usual, or is rushed.
        // To be safe, it is taken to have more escapes.
        double learned = sums[Part.LEAD_LEVEL.ordinal()];
        double raised = Math.max(0, precedent.excess() - learned) * clearExcess();
        return new Blend(
                precedent.releases() == 0 ? 0 : Math.max(0, (trust - LEAST_TRUST) / (1 - LEAST_TRUST)),
                precedent.level() + learned + raised,
                exp(sums[Part.LEAD_SPREAD.ordinal()]));
    }

    private double clearExcess() {
        return Math.min(1, precedent.excess() / CLEAR_EXCESS);
    }

    /**
     * The weighted geometric mean of the two forecasts. A future has the same rank in both, so this averages their
     * quantiles.
     */
    public final class Blend {
        private final double trust;
        private final double level;
        private final double spread;

        private Blend(double trust, double level, double spread) {
            this.trust = trust;
            this.level = level;
            this.spread = spread;
        }

        /** The weight of the earlier releases, from 0 to 1. */
        public double trust() {
            return trust;
        }

        /** What the earlier releases alone would have this future expect. */
        public double earlier(int future) {
            return Math.max(0, exp(level + spread * zScores[future]) - EarlierCounts.HALF_A_BUG);
        }

        public double of(int future) {
            return between(own[future], earlier(future));
        }

        /**
         * The weighted geometric mean. For a release with an excess, the own count gets a floor, so that a trend that
         * falls just before shipping cannot excuse it.
         */
        public double between(double ownBugs, double earlierBugs) {
            double ownFloored = Math.max(ownBugs, clearExcess() * trust * earlierBugs);
            return Math.max(
                    0,
                    exp((1 - trust) * log(ownFloored + EarlierCounts.HALF_A_BUG)
                                    + trust * log(earlierBugs + EarlierCounts.HALF_A_BUG))
                            - EarlierCounts.HALF_A_BUG);
        }

        /** The earlier releases' scatter has their bursts in it already. */
        public double clump(double ownClump) {
            return (1 - trust) * ownClump;
        }
    }
}
