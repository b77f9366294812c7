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
 * The bugs of some severities around a ship day, future by future. Each figure is asked for by the future's index, so
 * that several can be judged together in the same one.
 */
public record ShipFutures(ShipEvidence evidence, SeverityShare portion, FixTimes fixTimes, Backlog backlog, Pace pace) {
    /** New bugs are grouped by their age on the ship day. The youngest matter most, so the groups narrow toward it. */
    private static final int COHORTS = 8;

    private static final double[] FIXING_Z_SCORES = IntStream.range(0, ShipDraw.FIXING_LEVELS)
            .mapToDouble(level -> Draw.normal((level + 0.5) / ShipDraw.FIXING_LEVELS))
            .toArray();

    /**
     * The speed of testing and fixing, and the change of the bug rate on shipping.
     *
     * @param testing how many times faster than lately bugs are found until the ship day; {@code fixing} is the same
     *     for fixes
     * @param field how many times the bug rate changes on shipping; the spreads are standard deviations of logarithms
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

        /** With {@code fieldDoubt} at 1. That widening makes a verdict cautious, and has no place in a best guess. */
        public Pace withoutSafetyMargin() {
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

        default Figure plus(Figure other) {
            return future -> in(future) + other.in(future);
        }

        default Figure minus(Figure other) {
            return future -> in(future) - other.in(future);
        }

        default IntPredicate atMost(int limit) {
            return future -> in(future) <= limit;
        }

        /** The same figure, computed only once for each future. */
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

    /** The futures of the release's own bugs, with no other version's in the backlog. */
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

    /** The bugs filed in the days {@code (after, until]}, counted from today. */
    public Figure newBugs(int after, int until) {
        return index -> arrivals(index, (foundBy(index, until) - foundBy(index, after)) * portion.in(index), 1, false);
    }

    /** The bugs that are open {@code days} from today: those of today's that stay unfixed, plus unfixed new ones. */
    public Figure openBugs(int days) {
        return openBugs(days, false);
    }

    /** The same as a continuous number, so that training the weights has a gradient to follow. */
    public Figure smoothOpenBugs(int days) {
        return openBugs(days, true);
    }

    private Figure openBugs(int days, boolean smooth) {
        List<Integer> open = backlog.filed();
        int groups = Math.min(open.size(), Survivors.GROUPS);
        double[] hazards = IntStream.range(0, groups)
                .map(group -> evidence.today() - open.get((int) ((group + 0.5) * open.size() / groups)))
                .mapToDouble(age -> fixTimes.by(age + days) - fixTimes.by(age))
                .toArray();
        double[] edges = new double[COHORTS + 1];
        Arrays.setAll(edges, edge -> days * pow((double) edge / COHORTS, 2));
        Survivors[] survivors = new Survivors[ShipDraw.FIXING_LEVELS];
        double[][] survival = new double[ShipDraw.FIXING_LEVELS][COHORTS];
        for (int level = 0; level < survivors.length; level++) {
            double fixing =
                    pace.fixing() * exp(FastMath.hypot(pace.fixingSpread(), fixTimes.doubt()) * FIXING_Z_SCORES[level]);
            survivors[level] = new Survivors(open.size(), hazards, fixing);
            Arrays.setAll(
                    survival[level], cohort -> exp(-fixing * fixTimes.by((edges[cohort] + edges[cohort + 1] - 1) / 2)));
        }
        return index -> {
            int level = ShipDraw.ALL.get(index).fixing();
            double unfixed = 0;
            double others = 0;
            double squaredSurvival = 0;
            double later = foundBy(index, days);
            for (int cohort = 0; cohort < COHORTS; cohort++) {
                double earlier = later > 0 ? foundBy(index, days - edges[cohort + 1]) : 0;
                unfixed += (later - earlier) * survival[level][cohort];
                squaredSurvival += (later - earlier) * survival[level][cohort] * survival[level][cohort];
                others += othersWithin(index, edges[cohort + 1] - edges[cohort], later - earlier)
                        * survival[level][cohort];
                later = earlier;
            }
            // A burst is thinned as its bugs are fixed. Left whole, it would make "none open" seem likelier than it is.
            double burstShareLeft = unfixed > 0 ? squaredSurvival / unfixed : 1;
            CountDraw draw = portion.draw(index).survivors();
            return (smooth ? survivors[level].smoothCount(draw) : (double) survivors[level].count(draw))
                    + arrivals(index, unfixed * portion.in(index) + others, burstShareLeft, smooth);
        };
    }

    /**
     * The expected blocking bugs of other versions in a span of {@code days}, in which {@code own} of the release's own
     * are expected.
     */
    private double othersWithin(int index, double days, double own) {
        if (backlog.othersPerDay() == 0) {
            return 0;
        }
        double faded = own <= 0
                ? 0
                : Math.min(days, own / evidence.future(index).path().rateAt(0));
        // In an in-house team, other versions' bugs fall off together with the release's own.
        double inHouse = evidence.signals().get(Signal.CLOSED_TEAM);
        return backlog.othersPerDay()
                * exp(backlog.othersDoubt() * ShipDraw.ALL.get(index).share())
                * (inHouse * faded + (1 - inHouse) * days);
    }

    /** The bugs filed within {@code span} days of shipping, if the release ships {@code days} from today. */
    public Figure escapes(Escapes escapes, int days, int span) {
        return index -> (double) portion.draw(index)
                .escapes()
                .bugs(expectedEscapes(escapes, index, days, span), escapes.clump(index) * portion.ratio());
    }

    public double expectedEscapes(Escapes escapes, int index, int days, int span) {
        return portion.in(index) * escapes.expected(index, days, span, pace);
    }

    private double foundBy(int index, double days) {
        return evidence.future(index).path().expectedBy(pace.tested(evidence.future(index), days));
    }

    private double arrivals(int index, double expected, double burstShareLeft, boolean smooth) {
        Future future = evidence.future(index);
        CountDraw draw = portion.arrivals(index, future);

        double clump = future.clump() * portion.ratio() * burstShareLeft;
        return smooth ? draw.smoothBugs(expected, clump) : (double) draw.bugs(expected, clump);
    }
}
