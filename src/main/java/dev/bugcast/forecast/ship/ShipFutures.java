package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.ship.SeverityShare.Recent;
import dev.bugcast.history.SeveritySet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The bugs of some severities around a ship day, future by future. Each figure is asked for by the future's index, so that
 * several can be judged together in the same one.
 */
public record ShipFutures(ShipEvidence evidence, SeverityShare portion, FixTimes fixTimes, Backlog backlog, Pace pace) {
    /** New bugs are grouped by their age on the ship day. The youngest matter most, so the groups narrow toward it. */
    private static final int COHORTS = 8;

    private static final double[] FIXING_LUCK = IntStream.range(0, ShipDraw.FIXING_LEVELS)
            .mapToDouble(level -> Draw.normal((level + 0.5) / ShipDraw.FIXING_LEVELS))
            .toArray();

    /**
     * How the work goes on.
     *
     * @param testing how many times faster than lately bugs are found until the ship day; {@code fixing} is the same for fixes
     * @param field how many times the bug rate changes on shipping; the spreads are of logarithms
     * @param fieldDoubt widens that spread, mostly downward, since users seldom find bugs faster than a test team
     */
    public record Pace(
            double testing, double fixing, double fixingSpread, double field, double fieldSpread, double fieldDoubt) {
        /** From the sums of the {@link LearnedWeights#SHIP}. */
        @SuppressWarnings("EnumOrdinal") // The sums are by ordinal.
        public static Pace of(double[] sums) {
            return new Pace(
                    1,
                    exp(sums[Part.FIXING.ordinal()]),
                    exp(sums[Part.FIXING_SPREAD.ordinal()]),
                    exp(sums[Part.ESCAPES.ordinal()]),
                    exp(sums[Part.ESCAPES_SPREAD.ordinal()]),
                    exp(sums[Part.ESCAPES_DOUBT.ordinal()]));
        }

        /** More testers go along the same path faster: they find the same bugs sooner, and make no more of them. */
        double tested(Future future, double days) {
            return testing * Math.max(0, days - future.delay());
        }

        /** Without the extra doubt, which is there to make a verdict cautious and is no best guess. */
        public Pace undoubted() {
            return new Pace(testing, fixing, fixingSpread, field, fieldSpread, 1);
        }

        public Pace faster(double testers, double fixers) {
            return new Pace(testing * testers, fixing * fixers, fixingSpread, field, fieldSpread, fieldDoubt);
        }
    }

    /**
     * The bugs that count as open, beside the release's own new ones.
     *
     * @param filed the epoch day of each that is open today, oldest first
     * @param othersPerDay new bugs that are not the release's own and hold it all the same
     * @param othersDoubt the standard deviation of that rate's logarithm
     */
    public record Backlog(List<Integer> filed, double othersPerDay, double othersDoubt) {}

    /** A number of bugs in each future. */
    public interface Figure {
        double in(int future);

        default Figure plus(int times, Figure other) {
            return future -> in(future) + times * other.in(future);
        }

        default IntPredicate atMost(int limit) {
            return future -> in(future) <= limit;
        }

        /** The same, worked out only once for each future. */
        default Figure remembered() {
            double[] known = new double[Draw.ALL.size()];
            Arrays.fill(known, Double.NaN);
            return future -> {
                if (Double.isNaN(known[future])) {
                    known[future] = in(future);
                }
                return known[future];
            };
        }

        default Range range() {
            return Quantiles.of(Draw.ALL.size(), this::in).range();
        }
    }

    /** Of the release's own bugs. */
    public static ShipFutures of(ShipEvidence evidence, SeveritySet severities, Pace pace) {
        List<Integer> open = evidence.bugsOf(evidence.name(), severities).stream()
                .filter(bug -> bug.isOpenOn(evidence.today()))
                .map(TriagedBug::filed)
                .toList();
        return of(evidence, severities, new Backlog(open, 0, 0), pace);
    }

    public static ShipFutures of(ShipEvidence evidence, SeveritySet severities, Backlog backlog, Pace pace) {
        SeverityShare portion = severities.key().equals(evidence.counted().key())
                ? SeverityShare.WHOLE
                : SeverityShare.of(
                        Recent.of(evidence, severities), Recent.of(evidence, evidence.counted()), severities.key());
        return new ShipFutures(evidence, portion, FixTimes.of(evidence, severities), backlog, pace);
    }

    public ShipFutures at(Pace other) {
        return new ShipFutures(evidence, portion, fixTimes, backlog, other);
    }

    /** The bugs that are filed after so many days, up to and including so many. */
    public Figure newBugs(int after, int until) {
        return index -> arrivals(index, (foundBy(index, until) - foundBy(index, after)) * portion.in(index), 1, false);
    }

    /** With {@code smooth}, without the steps of whole bugs, so that learning has a slope to follow. */
    public Figure openBugs(int days, boolean smooth) {
        List<Integer> open = backlog.filed();
        int groups = Math.min(open.size(), Survivors.GROUPS);
        double[] hazards = IntStream.range(0, groups)
                .map(group -> evidence.today() - open.get((int) ((group + 0.5) * open.size() / groups)))
                .mapToDouble(age -> fixTimes.by(age + days) - fixTimes.by(age))
                .toArray();
        double[] edges = new double[COHORTS + 1];
        Arrays.setAll(edges, edge -> days * pow((double) edge / COHORTS, 2));
        Survivors[] survivors = new Survivors[ShipDraw.FIXING_LEVELS];
        double[][] stays = new double[ShipDraw.FIXING_LEVELS][COHORTS];
        for (int level = 0; level < survivors.length; level++) {
            double fixing =
                    pace.fixing() * exp(FastMath.hypot(pace.fixingSpread(), fixTimes.doubt()) * FIXING_LUCK[level]);
            survivors[level] = new Survivors(open.size(), hazards, fixing);
            Arrays.setAll(
                    stays[level], cohort -> exp(-fixing * fixTimes.by((edges[cohort] + edges[cohort + 1] - 1) / 2)));
        }
        return index -> {
            int level = ShipDraw.ALL.get(index).fixing();
            double unfixed = 0;
            double others = 0;
            double together = 0;
            double later = foundBy(index, days);
            for (int cohort = 0; cohort < COHORTS; cohort++) {
                double earlier = later > 0 ? foundBy(index, days - edges[cohort + 1]) : 0;
                unfixed += (later - earlier) * stays[level][cohort];
                together += (later - earlier) * stays[level][cohort] * stays[level][cohort];
                others +=
                        othersWithin(index, edges[cohort + 1] - edges[cohort], later - earlier) * stays[level][cohort];
                later = earlier;
            }
            // A burst is thinned as its bugs are fixed. Left whole, it would make "none open" seem likelier than it is.
            double ofABurst = unfixed > 0 ? together / unfixed : 1;
            CountDraw luck = portion.luck(index).survivors();
            return (smooth ? survivors[level].smoothCount(luck) : (double) survivors[level].count(luck))
                    + arrivals(index, unfixed * portion.in(index) + others, ofABurst, smooth);
        };
    }

    /** The other bugs that come in a span of days, in which so many of the release's own are expected. */
    private double othersWithin(int index, double days, double own) {
        if (backlog.othersPerDay() == 0) {
            return 0;
        }
        double faded = own <= 0
                ? 0
                : Math.min(days, own / evidence.future(index).path().rateAt(0));
        // Where one team files all bugs, those of other versions fade with the release's own.
        double closedTeam = evidence.signals().get(Signal.CLOSED_TEAM);
        return backlog.othersPerDay()
                * exp(backlog.othersDoubt() * ShipDraw.ALL.get(index).share())
                * (closedTeam * faded + (1 - closedTeam) * days);
    }

    /** The bugs in so many days after shipping. */
    public Figure escapes(Escapes escapes, int days, int span) {
        return index -> (double) portion.luck(index)
                .escapes()
                .bugs(expectedEscapes(escapes, index, days, span), escapes.clump(index) * portion.ratio());
    }

    public double expectedEscapes(Escapes escapes, int index, int days, int span) {
        return portion.in(index) * escapes.expected(index, days, span, pace);
    }

    private double foundBy(int index, double days) {
        return evidence.future(index).path().expectedBy(pace.tested(evidence.future(index), days));
    }

    private double arrivals(int index, double expected, double ofABurst, boolean smooth) {
        Future future = evidence.future(index);
        CountDraw luck = portion.arrivals(index, future);

        double clump = future.clump() * portion.ratio() * ofABurst;
        return smooth ? luck.smoothBugs(expected, clump) : (double) luck.bugs(expected, clump);
    }
}
