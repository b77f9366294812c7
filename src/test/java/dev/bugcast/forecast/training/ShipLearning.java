package dev.bugcast.forecast.training;

import dev.bugcast.backtest.Loss;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.forecast.predict.OwnAndEarlier;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Weights;
import dev.bugcast.forecast.ship.Escapes;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.history.SeveritySet;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Learns the ship day's {@link LearnedWeights} on top of the shipped futures, and scores them with each project left
 * out. Run by {@code bench/run}.
 */
final class ShipLearning {
    private static final int STEPS = 700;
    private static final int LEAD_STEPS = 3000;
    private static final double RIDGE = 8e-4;

    /** Open bugs have less than half the loss of escapes, and must not be outweighed by the ridge. */
    private static final double OPEN_WEIGHT = 2;

    /** The simulated flows fix at an even pace, which no real project does. */
    private static final double EVEN_FIXING_WEIGHT = 0.7;

    private static final double TAIL = 0.1;

    /**
     * A ship verdict rests on what lies beyond p90, and a closed team's tails are heavier there than a fit at p90 makes
     * them.
     */
    private static final double CLOSED_TAIL = 0.07;

    /**
     * As in {@link TrainingSet#KINDS}: wider where the sources are few, and narrower where a range of whole bugs holds
     * more often than it says.
     */
    private static final Map<String, Double> OPEN_TAILS = Map.of(TrainingSet.BACKLOG, 0.015, TrainingSet.BY_DATE, 0.25);

    private static final List<Part> LEAD_PARTS = List.of(Part.LEAD_TRUST, Part.LEAD_LEVEL, Part.LEAD_SPREAD);

    private ShipLearning() {}

    private record Learned(List<Weights> newBugs, List<Weights> ship, List<Weights> escapes) {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        List<ShipCase> all = ShipCases.all(Path.of(args[0], "data"));
        List<ShipCase> taught = all.stream()
                .filter(each -> !each.source().set().equals(ShipCases.TRAIN))
                .toList();
        List<Weights> newBugs = learn(
                LearnedWeights.NEW_BUGS,
                taught,
                LEAD_STEPS,
                each -> each.isRelease() && !each.evidence().earlier().alike().isEmpty()
                        ? Stream.of(led(
                                each,
                                each.newBugOpinions(),
                                index -> Draw.ALL.get(index).counts(),
                                each.newBugs()))
                        : Stream.empty());
        List<Weights> ship = learn(
                LearnedWeights.SHIP,
                taught,
                STEPS,
                each -> own(each, each.led(newBugs.get(each.source().fold()))));
        List<Weights> escapes = learn(
                LearnedWeights.ESCAPES,
                taught,
                LEAD_STEPS,
                each -> each.escapes() >= 0
                                && !each.evidence().earlier().settled().isEmpty()
                        ? Stream.of(led(
                                each,
                                escapes(
                                                each.led(newBugs.get(
                                                        each.source().fold())),
                                                ship.get(each.source().fold()),
                                                LearnedWeights.ESCAPES)
                                        .opinions(),
                                Escapes::draw,
                                each.escapes()))
                        : Stream.empty());
        Learning.print("newBugs", newBugs.get(Learning.NO_FOLD));
        Learning.print("escapes", escapes.get(Learning.NO_FOLD));
        Learning.print("ship", ship.get(Learning.NO_FOLD));
        print("Each left out of these weights", all, new Learned(newBugs, ship, escapes));
    }

    private static List<Weights> learn(
            Weights form, List<ShipCase> cases, int steps, Function<ShipCase, Stream<Lesson>> lessons) {
        return Learning.withoutEachFold(
                form, cases.parallelStream().flatMap(lessons).toList(), steps, RIDGE);
    }

    private static Lesson led(ShipCase source, OwnAndEarlier opinions, IntFunction<CountDraw> luck, long truth) {
        double clump = source.evidence().prediction().futures().all().get(0).clump();
        return new FigureLesson(
                source.source(),
                opinions.signals(),
                LEAD_PARTS,
                sums -> {
                    OwnAndEarlier.Blend blend = opinions.blend(sums);
                    return index -> luck.apply(index).smoothBugs(blend.of(index), blend.clump(clump));
                },
                truth,
                1,
                tail(source));
    }

    /** Its open bugs, and the escapes that its own trend expects. */
    private static Stream<Lesson> own(ShipCase source, ShipEvidence evidence) {
        ShipFutures futures = ShipFutures.of(evidence, SeveritySet.ALL, pace(evidence, LearnedWeights.SHIP));
        Escapes escapes = escapes(evidence, LearnedWeights.SHIP, LearnedWeights.ESCAPES);
        double clump = source.evidence().prediction().futures().all().get(0).clump();
        Lesson open = new FigureLesson(
                source.source(),
                evidence.signals(),
                List.of(Part.FIXING, Part.FIXING_SPREAD),
                sums -> futures.at(ShipFutures.Pace.of(sums)).smoothOpenBugs(source.lead())::in,
                source.open(),
                source.source().set().equals(SimulatedFlows.SET) ? EVEN_FIXING_WEIGHT : OPEN_WEIGHT,
                OPEN_TAILS.getOrDefault(source.source().set(), tail(source)));
        Lesson escaped = new FigureLesson(
                source.source(),
                evidence.signals(),
                List.of(Part.ESCAPES, Part.ESCAPES_SPREAD, Part.ESCAPES_DOUBT),
                sums -> {
                    ShipFutures.Pace pace = ShipFutures.Pace.of(sums);
                    return index -> Escapes.draw(index)
                            .smoothBugs(escapes.byTrend(index, source.lead(), ShipDay.ESCAPE_DAYS, pace), clump);
                },
                source.escapes(),
                1,
                tail(source));
        return source.escapes() < 0 ? Stream.of(open) : Stream.of(open, escaped);
    }

    private static ShipFutures.Pace pace(ShipEvidence evidence, Weights weights) {
        return ShipFutures.Pace.of(weights.sums(evidence.signals()));
    }

    private static Escapes escapes(ShipEvidence evidence, Weights ship, Weights earlier) {
        return new Escapes(evidence, pace(evidence, ship), earlier);
    }

    private static void print(String title, List<ShipCase> cases, Learned learned) {
        System.out.println(title + ": new bugs, open bugs, and escapes");
        cases.stream()
                .filter(each -> Set.of(7, 14, 28, 56, 91).contains(each.lead())
                        && (each.lead() == 7 || !each.source().set().equals(TrainingSet.FEW_BUGS)))
                .collect(Collectors.groupingBy(
                        each -> each.source().set() + (each.isRelease() ? "" : " " + each.lead()),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((set, own) -> {
                    List<Range[]> said = own.parallelStream()
                            .map(each -> ranges(each, learned))
                            .toList();
                    System.out.printf(Locale.ROOT, "  %-20s %5d", set, own.size());
                    List<ToLongFunction<ShipCase>> truths =
                            List.of(ShipCase::newBugs, ShipCase::open, ShipCase::escapes);
                    for (int column = 0; column < truths.size(); column++) {
                        double loss = 0;
                        int inside = 0;
                        int judged = 0;
                        for (int i = 0; i < own.size(); i++) {
                            long truth = truths.get(column).applyAsLong(own.get(i));
                            Range range = said.get(i)[column];
                            judged += truth < 0 ? 0 : 1;
                            loss += truth < 0 ? 0 : Loss.of(truth, range.p10(), range.p50(), range.p90());
                            inside += range.holds(truth) ? 1 : 0;
                        }
                        System.out.print(
                                judged == 0
                                        ? ""
                                        : String.format(
                                                Locale.ROOT,
                                                "   %.3f %3.0f%%",
                                                loss / judged,
                                                100.0 * inside / judged));
                    }
                    System.out.println();
                });
    }

    private static Range[] ranges(ShipCase source, Learned learned) {
        int fold = source.source().fold();
        ShipEvidence evidence = source.led(learned.newBugs().get(fold));
        ShipFutures futures = ShipFutures.of(
                evidence, SeveritySet.ALL, pace(evidence, learned.ship().get(fold)));
        Escapes escapes =
                escapes(evidence, learned.ship().get(fold), learned.escapes().get(fold));
        return new Range[] {
            futures.newBugs(0, source.lead()).range(),
            futures.openBugs(source.lead()).range(),
            futures.escapes(escapes, source.lead(), ShipDay.ESCAPE_DAYS).range()
        };
    }

    private static double tail(ShipCase source) {
        return source.source().set().equals(SimulatedTeams.SET) ? CLOSED_TAIL : TAIL;
    }
}
