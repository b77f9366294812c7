package dev.bugcast.forecast.training;

import dev.bugcast.backtest.Loss;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Scores examples as the product forecasts them. */
final class Scores {
    private Scores() {}

    private record Score(double loss, boolean inside) {}

    /** A row for each set, and for each company: the loss and the share inside the range, target by target. */
    static void print(String title, List<Example> examples, IntFunction<Weights> weightsOfFold) {
        System.out.println(title);
        Map<String, List<List<Score>>> bySet = new TreeMap<>();
        List<List<Score>> scores = examples.parallelStream()
                .map(each -> score(each, weightsOfFold.apply(each.source().fold())))
                .toList();
        for (int i = 0; i < examples.size(); i++) {
            TrainingCase source = examples.get(i).source();
            bySet.computeIfAbsent(source.set(), unused -> new ArrayList<>()).add(scores.get(i));
            if (source.set().equals("in-house")) {
                bySet.computeIfAbsent("in-house " + source.project().view().key(), unused -> new ArrayList<>())
                        .add(scores.get(i));
            }
        }
        bySet.forEach((set, rows) -> {
            System.out.printf(Locale.ROOT, "  %-18s %5d", set, rows.size());
            IntStream.range(0, rows.get(0).size())
                    .forEach(column -> System.out.printf(
                            Locale.ROOT,
                            "   %.3f %3.0f%%",
                            rows.stream()
                                            .mapToDouble(row -> row.get(column).loss())
                                            .sum()
                                    / rows.size(),
                            100.0
                                    * rows.stream()
                                            .filter(row -> row.get(column).inside())
                                            .count()
                                    / rows.size()));
            System.out.println();
        });
    }

    private static List<Score> score(Example example, Weights weights) {
        Futures futures = Futures.of(example.now().outlook(weights));
        return example.source().targets().stream()
                .map(target -> {
                    Quantiles said = futures.quantiles(target::exact);
                    double unit = target.unit();
                    return new Score(
                            Loss.of(target.truth() / unit, said.p10() / unit, said.p50() / unit, said.p90() / unit),
                            said.range().holds((long) target.truth()));
                })
                .toList();
    }
}
