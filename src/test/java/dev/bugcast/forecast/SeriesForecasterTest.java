package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SeriesForecasterTest {
    private static SeriesForecast forecast(Series data, double asOf) {
        return SeriesForecaster.forecast(null, data, asOf, List.of(), ReleaseRule.DEFAULT, List.of());
    }

    @Property(seed = "9", tries = 30)
    void rowsAfterTheAsOfPointChangeNothingNotEvenAWarning(
            @ForAll boolean exact, @ForAll @DoubleRange(min = 0.1, max = 1.2) double share) {
        Series whole = exact ? Fixtures.ntds(34) : Fixtures.ofbiz();
        double asOf = share * whole.end();
        Series cut = new Series(
                whole.rows().stream().filter(row -> row.effort() <= asOf).toList(), whole.axes(), exact);

        assertThat(forecast(whole, asOf)).isEqualTo(forecast(cut, asOf));
    }

    @Test
    void anEarlyEndDoesNotHideThatTestingStopped() {
        List<Series.Row> rows = IntStream.rangeClosed(1, 6)
                .mapToObj(week -> new Series.Row(week, 10 * Math.min(week, 3), 5 * Math.min(week, 3)))
                .toList();

        assertThat(forecast(new Series(rows, Series.Axes.BOTH, false), 50).warnings())
                .extracting(Warning::kind)
                .containsExactly(Warning.Kind.TESTING_STOPPED, Warning.Kind.SETUP);
    }
}
