package dev.bugcast.forecast.training;

import dev.bugcast.forecast.predict.FirstWeights;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.forecast.predict.Weight;
import dev.bugcast.forecast.predict.Weights;
import dev.bugcast.forecast.training.Example.Situation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns {@link LearnedWeights}, and scores them with each project and company left out in turn. Run by
 * {@code bench/run}.
 */
final class Learning {
    private static final int STEPS = 7000;

    private static final int CLOSED_STEPS = 4000;
    /** Pulls each weight toward zero. Seven real trackers are too few to trust a large one. */
    private static final double RIDGE = 1.5e-3;

    private static final int FLOW_STEPS = 900;
    private static final int CORRECTION_STEPS = 900;
    private static final double CORRECTION_RIDGE = 1e-2;
    /** The fold of no case, so that leaving it out leaves all in. */
    static final int NO_FOLD = RealData.FOLDS;

    private Learning() {}

    /** Argument: the folder that holds data/ and bench/. */
    public static void main(String[] args) {
        Path data = Path.of(args[0], "data");
        List<RealData> files = new ArrayList<>();
        List<TrainingCase> cases = new ArrayList<>();
        BiConsumer<String, Function<RealData, List<TrainingCase>>> read = (folder, casesOf) -> {
            for (RealData file : RealData.in(data.resolve(folder))) {
                files.add(file);
                cases.addAll(casesOf.apply(file));
            }
        };
        read.accept("tracker", TrainingSet::openProject);
        read.accept("in-house", TrainingSet::company);
        read.accept("test-team", TrainingSet::systemTest);
        List<TrainingCase> flows = new ArrayList<>();
        files.stream()
                .filter(file -> file.file().getParent().endsWith("tracker"))
                .forEach(file -> flows.addAll(TrainingSet.flow(TrainingSet.WHOLE_PROJECT, file)));
        for (RealData file : RealData.in(data.resolve("nasa"))) {
            files.add(file);
            flows.addAll(TrainingSet.flow(TrainingSet.BACKLOG, file));
        }
        System.out.println(cases.size() + " real cases, and " + flows.size() + " of whole projects");
        flows.addAll(SimulatedFlows.cases());
        cases.addAll(SimulatedTeams.cases());
        System.out.println(cases.size() + " with the simulated ones");

        Examples examples = new Examples();
        List<Weights> first = eachKindApart(
                LearnedWeights.FIRST,
                cases.parallelStream().map(examples::first).toList());
        List<Weights> flow = withoutEachFold(
                LearnedWeights.FLOW, flows.parallelStream().map(examples::flow).toList(), FLOW_STEPS, RIDGE);
        IntFunction<FirstWeights> both = fold -> new FirstWeights(first.get(fold), flow.get(fold));
        // The correction is for projects that the first weights have never seen, so that is where it is learned.
        List<Weights> correction = withoutEachFold(
                LearnedWeights.CORRECTION, corrected(examples, cases, both), CORRECTION_STEPS, CORRECTION_RIDGE);
        print("first", first.get(NO_FOLD));
        print("flow", flow.get(NO_FOLD));
        print("correction", correction.get(NO_FOLD));

        List<TrainingCase> scored = new ArrayList<>(BenchmarkSets.read(Path.of(args[0], "bench"), files));
        cases.stream().filter(each -> each.set().equals(SimulatedTeams.SET)).forEach(scored::add);
        flows.stream().filter(each -> !each.set().equals(TrainingSet.BACKLOG)).forEach(scored::add);
        Scores.print(
                "As shipped",
                corrected(examples, scored, fold -> both.apply(NO_FOLD)),
                fold -> correction.get(NO_FOLD));
        List<Example> leftOut = corrected(examples, scored, both);
        Scores.print("Each left out", leftOut, correction::get);
        Scores.print("Each left out, without the project's record", leftOut, fold -> new Weights(List.of()));
    }

    static List<Weights> withoutEachFold(Weights form, List<? extends Lesson> examples, int steps, double ridge) {
        return eachFold(fold -> without(fold, form, examples.stream(), steps, ridge));
    }

    /**
     * Open projects far outnumber closed teams, and would pull any weight that they shared their own way. So closed
     * teams are learned first, and the other weights on top of theirs. Those for any team are for signals that no
     * closed case shows.
     */
    private static List<Weights> eachKindApart(Weights form, List<Example> examples) {
        Map<Boolean, List<Weight>> terms =
                form.all().stream().collect(Collectors.partitioningBy(each -> each.team() == Weight.Team.CLOSED));
        Map<Boolean, List<Example>> own =
                examples.stream().collect(Collectors.partitioningBy(each -> TrainingSet.isOfClosedTeam(each.source())));
        return eachFold(fold -> {
            Weights closed = without(
                    fold,
                    new Weights(terms.get(true)),
                    own.get(true).stream().map(each -> each.with(Situation::whollyClosed)),
                    CLOSED_STEPS,
                    RIDGE);
            Weights open = without(
                    fold,
                    new Weights(terms.get(false)),
                    own.get(false).stream().map(each -> each.with(situation -> situation.onTopOf(closed))),
                    STEPS,
                    RIDGE);
            return new Weights(
                    Stream.concat(closed.all().stream(), open.all().stream()).toList());
        });
    }

    private static List<Weights> eachFold(IntFunction<Weights> learn) {
        return IntStream.rangeClosed(0, NO_FOLD).parallel().mapToObj(learn).toList();
    }

    private static Weights without(int fold, Weights form, Stream<? extends Lesson> examples, int steps, double ridge) {
        return new Descent(
                        form,
                        examples.<Lesson>map(each -> each)
                                .filter(each -> each.source().fold() != fold)
                                .toList(),
                        ridge)
                .learn(steps);
    }

    private static List<Example> corrected(
            Examples examples, List<TrainingCase> cases, IntFunction<FirstWeights> first) {
        return IntStream.range(0, RealData.FOLDS)
                .parallel()
                .mapToObj(fold -> examples.corrected(
                        cases.stream().filter(each -> each.fold() == fold).toList(), first.apply(fold)))
                .flatMap(List::stream)
                .toList();
    }

    /** As weights.txt holds them. */
    static void print(String name, Weights weights) {
        weights.all().stream()
                .collect(Collectors.groupingBy(
                        Weight::part,
                        LinkedHashMap::new,
                        Collectors.mapping(
                                each -> String.format(
                                        Locale.ROOT, "%s %s %.2f", each.signal(), each.team(), each.value()),
                                Collectors.joining("|"))))
                .forEach((part, line) -> System.out.println(name + "." + part + " = " + line));
    }
}
