package dev.bugcast.backtest;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.figures.Range;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One past forecast of one quantity beside what then happened.
 *
 * @param asOf a date, or a position on a series' axis
 */
public record Replay(
        @Nullable String release, String asOf, long found, Target target, long actual, Map<Source, Range> said) {
    /** Who made a forecast. */
    public enum Source {
        BUGCAST,
        RECENT_RATE,
        ADVANCED_OHBA
    }

    /**
     * What was forecast.
     *
     * @param unit the loss counts in these: 1 for bugs, and 7 for days and person-days
     */
    public record Target(String name, int unit) {}

    /** One source's mean loss, and the share of outcomes inside its range. */
    public record Score(double loss, double inside) {}

    public Range range(Source source) {
        return requireNonNull(said.get(source));
    }

    public static Score score(List<Replay> replays, Source source) {
        DoubleStream losses = replays.stream().mapToDouble(replay -> replay.loss(replay.range(source)));
        IntStream inside =
                replays.stream().mapToInt(replay -> replay.range(source).holds(replay.actual) ? 1 : 0);
        return new Score(losses.average().orElseThrow(), inside.average().orElseThrow());
    }

    private double loss(Range range) {
        double unit = target.unit();
        return Loss.of(actual / unit, range.p10() / unit, range.p50() / unit, range.p90() / unit);
    }
}
