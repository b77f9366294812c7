package dev.bugcast.report.charts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.report.charts.Plot.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlatPlotTest {
    private static Plot plot(Point... points) {
        return new Plot("x", "y").band("Bugs", Plot.BLUE, List.of(points));
    }

    @Test
    void onlyAChartWhoseValuesDifferIsDrawn() {
        assertThat(plot().png(null)).isEmpty();
        assertThat(plot(new Point(0, 3), new Point(1, 3)).png(null)).isEmpty();
        assertThat(plot(new Point(0, 0), new Point(1, 0.4)).upTo(100).png(null)).isEmpty();
        assertThat(plot(new Point(0, 0), new Point(1, 0.4)).png(null)).isPresent();
        assertThat(plot(new Point(0, 3, 1, 5), new Point(1, 3, 1, 5)).png(null)).isPresent();
    }
}
