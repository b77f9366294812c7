package dev.bugcast.forecast.training;

import dev.bugcast.forecast.internal.predictive.LearnedWeights;
import dev.bugcast.forecast.internal.predictive.Weights;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Learns {@link LearnedWeights}, and scores them with each project and company left out in turn. Run by {@code bench/run}. */
final class Learning {
    private static final int STEPS = 3600;
    /** Pulls each weight toward zero. Seven real trackers are too few to trust a large one. */
    private static final double RIDGE = 1.5e-3;

    private static final int CORRECTION_STEPS = 900;
    private static final double CORRECTION_RIDGE = 4e-3;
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
        System.out.println(cases.size() + " real cases");
        cases.addAll(SimulatedTeams.cases(1));
        System.out.println(cases.size() + " with the simulated ones");

        Examples examples = new Examples();
        List<Weights> first = withoutEachFold(
                LearnedWeights.FIRST,
                cases.parallelStream().map(examples::first).toList(),
                STEPS,
                RIDGE);
        // The correction is for projects that the first weights have never seen, so that is where it is learned.
        List<Weights> correction = withoutEachFold(
                LearnedWeights.CORRECTION, corrected(examples, cases, first::get), CORRECTION_STEPS, CORRECTION_RIDGE);
        print("FIRST", first.get(NO_FOLD));
        print("CORRECTION", correction.get(NO_FOLD));

        List<TrainingCase> scored = new ArrayList<>(BenchmarkSets.read(Path.of(args[0], "bench"), files));
        cases.stream()
                .filter(each ->
                        Set.of(SimulatedTeams.SET, TrainingSet.WHOLE_PROJECT).contains(each.set()))
                .forEach(scored::add);
        Scores.print(
                "As shipped", corrected(examples, scored, fold -> first.get(NO_FOLD)), fold -> correction.get(NO_FOLD));
        Scores.print("Each left out", corrected(examples, scored, first::get), correction::get);
        Scores.print(
                "Each left out, without the project's record",
                scored.stream().map(examples::first).toList(),
                first::get);
    }

    static List<Weights> withoutEachFold(Weights form, List<? extends Lesson> examples, int steps, double ridge) {
        return IntStream.rangeClosed(0, NO_FOLD)
                .parallel()
                .mapToObj(fold -> new Descent(
                                form,
                                examples.stream()
                                        .<Lesson>map(each -> each)
                                        .filter(each -> each.source().fold() != fold)
                                        .toList(),
                                ridge)
                        .learn(steps))
                .toList();
    }

    private static List<Example> corrected(Examples examples, List<TrainingCase> cases, IntFunction<Weights> first) {
        return IntStream.range(0, RealData.FOLDS)
                .parallel()
                .mapToObj(fold -> examples.corrected(
                        cases.stream().filter(each -> each.fold() == fold).toList(), first.apply(fold)))
                .flatMap(List::stream)
                .toList();
    }

    static void print(String name, Weights weights) {
        System.out.println(weights.all().stream()
                .map(each -> String.format(
                        Locale.ROOT,
                        "            new Weight(Part.%s, Signal.%s, %s, %.2f)",
                        each.part(),
                        each.signal(),
                        each.team(),
                        each.value()))
                .collect(Collectors.joining(",\n", name + " = new Weights(List.of(\n", "));")));
    }
}
