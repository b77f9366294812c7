package dev.bugcast.forecast;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.TrainingCase.Kind;
import dev.bugcast.history.ProjectView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Learns the weights in {@link Term}, and scores them with each project left out in turn. Run by {@code bench/run}. */
final class Calibration {
    /** Unshipped versions matter most to users, and are the smaller part of the data. */
    private static final double UNSHIPPED_WEIGHT = 1.5;

    private Calibration() {}

    /** Arguments: the data folder, then "inputs" to measure what each input adds, or "quick" to skip validation. */
    public static void main(String[] args) throws IOException {
        List<TrainingCase> cases = new ArrayList<>();
        TrainingSet.histories(Path.of(args[0], "tracker")).forEach(history -> cases.addAll(TrainingSet.real(history)));
        cases.addAll(TrainingSet.simulated(1));
        List<Example> examples =
                cases.parallelStream().map(Calibration::example).toList();
        System.out.println(examples.size() + " cases");
        if (List.of(args).contains("inputs")) {
            for (Ablation ablation : Ablation.values()) {
                report(
                        "without " + ablation + ", each project left out",
                        leaveOneOut(examples.stream().map(ablation::apply).toList()));
            }
            return;
        }
        double[] weights = Descent.learn(examples);
        for (Term term : Term.values()) {
            System.out.printf(
                    Locale.ROOT,
                    "    %s(Part.%s, Signal.%s, %.2f),%n",
                    term,
                    term.part,
                    term.signal,
                    weights[term.ordinal()]);
        }
        report(
                "in sample",
                examples.stream().map(example -> example.score(weights)).toList());
        if (!List.of(args).contains("quick")) {
            report("each project left out", leaveOneOut(examples));
        }
    }

    private static Example example(TrainingCase source) {
        ProjectView view = source.view();
        Evidence evidence = Reading.of(view, view.release(source.release()), TimePause.DEFAULT)
                .evidence();
        double weight = source.kind().weight
                * (source.kind() == Kind.RELEASE && evidence.signal(Signal.UNSHIPPED) > 0 ? UNSHIPPED_WEIGHT : 1);
        return new Example(source, evidence, source.truth(), weight);
    }

    /** Simulated cases always stay in, so they are scored on the weights that they helped to learn. */
    private static List<Example.Score> leaveOneOut(List<Example> examples) {
        List<Example.Score> scores = new ArrayList<>();
        Set<String> groups = examples.stream()
                .map(example -> example.source().group())
                .collect(Collectors.toCollection(TreeSet::new));
        for (String group : groups) {
            boolean simulated = group.equals(TrainingSet.SIMULATED);
            double[] weights = Descent.learn(examples.stream()
                    .filter(example -> simulated || !example.source().group().equals(group))
                    .toList());
            examples.stream()
                    .filter(example -> example.source().group().equals(group))
                    .forEach(example -> scores.add(example.score(weights)));
        }
        return scores;
    }

    private static void report(String title, List<Example.Score> scores) {
        System.out.println(title + ": loss and share inside the range at 28, 91 and 730 days, and for the date");
        row("benchmark", scores, example -> example.source().benchmark());
        row(
                "benchmark, unshipped",
                scores,
                example -> example.source().benchmark() && example.evidence().signal(Signal.UNSHIPPED) > 0);
        for (Kind kind : Kind.values()) {
            row(kind.toString(), scores, example -> example.source().kind() == kind);
        }
        row(
                "SIMULATED, team grew",
                scores,
                example -> example.source().kind() == Kind.SIMULATED
                        && example.source().teamGrew());
    }

    private static void row(String name, List<Example.Score> scores, Predicate<Example> which) {
        List<Example.Score> chosen =
                scores.stream().filter(score -> which.test(score.example())).toList();
        System.out.printf(Locale.ROOT, "  %-22s %5d", name, chosen.size());
        for (int target = 0; target < Example.TARGETS; target++) {
            int column = target;
            System.out.printf(
                    Locale.ROOT,
                    "   %.3f %3.0f%%",
                    chosen.stream()
                            .mapToDouble(score -> score.losses()[column])
                            .average()
                            .orElse(0),
                    100
                            * chosen.stream()
                                    .mapToDouble(score -> score.inside()[column] ? 1 : 0)
                                    .average()
                                    .orElse(0));
        }
        System.out.println();
    }
}
