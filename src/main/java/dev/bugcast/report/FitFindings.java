package dev.bugcast.report;

import static dev.bugcast.report.Words.number;

import dev.bugcast.Spelling;
import dev.bugcast.fit.Allocation;
import dev.bugcast.fit.Demonstration;
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Prequential;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the optional analyses of {@code fit}: prequential scores, the effort budget and the demonstration test. */
public record FitFindings(FitSheet sheet) {
    /** A model's prequential scores. They are null if it could not predict every row. */
    record Scores(
            String name, @Nullable Double total, @Nullable Double kolmogorov) {}

    String text() {
        TextTable<Scores> table = new TextTable<>(predictions())
                .column("model", Scores::name)
                .numbers("prequential log-likelihood", Scores::total)
                .numbers("Kolmogorov distance", Scores::kolmogorov);
        Optional<String> predicted =
                predicted().map(lead -> lead + "\n" + table.text().stripTrailing());
        return Stream.of(predicted, budget().map(Words::printable), demonstration())
                .flatMap(Optional::stream)
                .map(part -> "\n" + part + "\n")
                .collect(Collectors.joining());
    }

    Optional<String> predicted() {
        Collection<Optional<Prequential>> all = sheet.extras().predictions().values();
        Optional<Prequential> any = all.stream().flatMap(Optional::stream).findFirst();
        String lead = any.isEmpty()
                ? "No model could predict each of the later rows from those before it."
                : "Each of rows " + any.get().firstRow() + " to "
                        + sheet.data().rows().size()
                        + " was predicted from those before it."
                        + " A higher likelihood and a smaller distance are better."
                        + " A dash marks a model that could not predict every row.";
        return all.isEmpty() ? Optional.empty() : Optional.of(lead);
    }

    List<Scores> predictions() {
        return sheet.extras().predictions().entrySet().stream()
                .map(entry -> new Scores(
                        new FitWording(entry.getKey()).name(),
                        entry.getValue().map(Prequential::total).orElse(null),
                        entry.getValue().map(Prequential::kolmogorov).orElse(null)))
                .toList();
    }

    Optional<String> budget() {
        return Optional.ofNullable(sheet.extras().allocation()).map(allocation -> {
            String lead = "Budget of " + number(allocation.budget()) + ", by "
                    + new FitWording(allocation.model()).name() + ": ";
            if (allocation.best().effort().values().stream().allMatch(effort -> effort == 0)) {
                return lead + "more of no covariate is known to find more bugs.";
            }
            String guess = " That is more than any past interval had, so the model is guessing. Within what was tried, "
                    + share(allocation.withinObserved()) + ".";
            String untried =
                    " No past interval had nearly so little of " + String.join(" or ", allocation.farBelowObserved())
                            + ", so do not rely on the bugs that this would find.";
            return lead + share(allocation.best()) + " in the next interval."
                    + (allocation.best().equals(allocation.withinObserved()) ? "" : guess)
                    + (allocation.farBelowObserved().isEmpty() ? "" : untried)
                    + " This takes a unit of each covariate to cost the same.";
        });
    }

    private static String share(Allocation.Share share) {
        return share.effort().entrySet().stream()
                        .map(entry -> entry.getKey() + " " + number(entry.getValue()))
                        .collect(Collectors.joining(", "))
                + " would find about " + String.format(Locale.ROOT, "%.1f", share.expectedBugs()) + " bugs";
    }

    Optional<String> demonstration() {
        return Optional.ofNullable(sheet.extras().demonstration()).map(test -> {
            Demonstration.Result result = test.of(sheet.data());
            boolean steady = LaplaceTrend.of(sheet.data())
                    .filter(trend -> !trend.reading().equals("no trend"))
                    .isEmpty();
            List<String> sentences = new ArrayList<>();
            sentences.add("Demonstration of at most " + number(test.targetRate()) + " bugs per unit: "
                    + Spelling.word(result.verdict()) + ".");
            if (result.verdict() != Demonstration.Region.ACCEPT) {
                sentences.add("With no further bug, it would accept at " + number(result.acceptAt()) + ".");
            }
            if (result.first() != result.verdict()) {
                sentences.add("The path first reached " + Spelling.word(result.first())
                        + ", and the risks hold only for stopping there.");
            }
            if (!steady) {
                sentences.add("The test takes the rate to be steady, and in these data it is not.");
            }
            return String.join(" ", sentences);
        });
    }
}
