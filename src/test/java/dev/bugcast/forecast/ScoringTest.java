package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.backtest.Backtest;
import dev.bugcast.backtest.DatedBacktest;
import dev.bugcast.backtest.Loss;
import dev.bugcast.backtest.Replay;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoringTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 7.5, 29.9, 30, 400})
    void theDrawsGivePoissonQuantiles(double mean) {
        Quantiles counts = new Quantiles(Draw.ALL.stream()
                .mapToDouble(draw -> draw.counts().bugs(mean, 0))
                .toArray());
        PoissonDistribution exact = new PoissonDistribution(mean);

        assertThat(List.of(counts.p10(), counts.p50(), counts.p90()))
                .isEqualTo(Stream.of(0.1, 0.5, 0.9)
                        .map(level -> (double) exact.inverseCumulativeProbability(level))
                        .toList());
    }

    @Test
    void theLossIsPinballOnLogarithms() {
        // Misses of ln 2, 0 and −ln 2, weighted 0.1, 0.5 and 0.1.
        assertThat(Loss.of(9, 4, 9, 19)).isCloseTo(0.2 * Math.log(2) / 3, within(1e-12));
    }

    @Test
    void aBacktestSetsForecastsBesideWhatWasThenFiled() {
        LocalDate start = LocalDate.of(2025, 1, 1);
        List<Issue> oneADay = IntStream.range(0, 60)
                .mapToObj(day -> Fixtures.bug("A-" + day, start.plusDays(day), null))
                .toList();
        ProjectView now =
                new ProjectView(new ProjectHistory("A", oneADay, List.of()), Fixtures.BY_VERSIONS, start.plusDays(70));

        List<Replay> replays = Backtest.nights(now, List.of(Optional.of("1.0"))).stream()
                .flatMap(night ->
                        DatedBacktest.replay(
                                now, night.release(), night.day(), ForecastOptions.DEFAULT, new ReplayCache())
                                .stream())
                .toList();

        assertThat(replays)
                .extracting(replay -> replay.asOf() + " " + replay.found() + " " + replay.actual())
                .containsExactly("2025-01-10 10 28", "2025-01-24 24 28", "2025-02-07 38 22");
        assertThat(replays.get(2).range(Replay.Source.RECENT_RATE)).isEqualTo(new Range(21, 28, 35));
        assertThat(replays.get(2).range(Replay.Source.BUGCAST))
                .isEqualTo(Forecaster.forecast(now.on(start.plusDays(37)), "1.0", ForecastOptions.DEFAULT)
                        .next()
                        .get(0)
                        .bugs());
    }
}
