package dev.bugcast.effort;

import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Figures that may explain a series' counts, such as the hours spent on each kind of testing.
 *
 * @param columns by name, in the file's order, with one value for each row of the series
 * @param unreadable the columns that hold something else than numbers, each with a message that names the place
 * @param expected whether the file's layout says that its further columns are covariates, as C-SFRAT's does
 */
public record Covariates(Map<String, List<Double>> columns, Map<String, String> unreadable, boolean expected) {
    public static final Covariates NONE = new Covariates(Map.of(), Map.of(), false);

    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** The columns of these names, ignoring case. Throws for one that the file lacks. */
    public Covariates only(List<String> names) {
        Map<String, List<Double>> chosen = new LinkedHashMap<>();
        for (String typed : names) {
            String name = Stream.concat(columns.keySet().stream(), unreadable.keySet().stream())
                    .filter(typed.strip()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("There is no covariate \"" + typed + "\"."
                            + (columns.isEmpty()
                                    ? " Covariates are further columns of numbers,"
                                            + " beside counts of bugs for each interval."
                                    : Spelling.suggest(typed, names()))));
            List<Double> values = columns.get(name);
            if (values == null) {
                throw new BadInputException(requireNonNull(unreadable.get(name)));
            }
            chosen.put(name, values);
        }
        return new Covariates(chosen, Map.of(), expected);
    }

    /** The first {@code rows} rows, and then one more with the values of {@code next}. */
    public Covariates followedBy(int rows, Map<String, Double> next) {
        Map<String, List<Double>> longer = new LinkedHashMap<>();
        columns.forEach((name, values) -> longer.put(
                name,
                Stream.concat(values.stream().limit(rows), Stream.of(next.getOrDefault(name, 0.0)))
                        .toList()));
        return new Covariates(longer, unreadable, expected);
    }
}
