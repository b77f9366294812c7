package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.SharedData;
import dev.bugcast.effort.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Agreement with SciPy and Rsrat on the classic series. */
class ReferenceFitsTest {
    @Test
    void meetsEveryReferenceValue() throws IOException {
        List<String> rows = Files.readAllLines(SharedData.file("bench/reference-fits.csv"));
        List<String> missed = new ArrayList<>();

        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",");
            Fit fit = (Fit) Fitter.BASIC.fit(
                    cells[1], Fixtures.shared(cells[0]), cells[2].equals("mle") ? Method.MLE : Method.LEAST_SQUARES);
            double actual = switch (cells[3]) {
                case "logLikelihood" -> fit.statistics().logLikelihood();
                case "sse" -> fit.statistics().sse();
                case "mse" -> fit.statistics().mse();
                default -> fit.parameters().get(cells[3]);
            };
            double over = actual - Double.parseDouble(cells[5]);
            if ((cells[4].equals("=") ? Math.abs(over) : over) > Double.parseDouble(cells[6])) {
                missed.add(row + " gave " + actual);
            }
        }

        assertThat(rows).hasSizeGreaterThan(1);
        assertThat(missed).isEmpty();
    }

    /**
     * Which outcome is right differs by series, so this checks only that the richer model never loses to its special
     * case.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tandem-1",
                "tandem-2",
                "tandem-3",
                "tandem-4",
                "printer-1",
                "printer-2",
                "tohma",
                "lyu-j1",
                "musa-sys1"
            })
    void advancedOhbaNeverFitsWorseThanOhba(String name) {
        Series data = Fixtures.shared(name);

        assertThat(sse("advanced-ohba", data)).isLessThanOrEqualTo(sse("ohba", data) * (1 + 1e-6));
    }

    private static double sse(String id, Series data) {
        return ((Fit) Fitter.BASIC.fit(id, data, Method.LEAST_SQUARES))
                .statistics()
                .sse();
    }
}
