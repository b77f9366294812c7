package dev.bugcast.forecast;

import dev.bugcast.effort.Series;
import dev.bugcast.forecast.internal.backtest.DatedBacktest;
import dev.bugcast.forecast.internal.backtest.SeriesBacktest;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays past dates, and sets each forecast and two baselines beside what then happened. */
public final class Backtest {
    /** Weeks from a release's tenth bug. They thin out, so that a long tail of easy dates does not flatter the score. */
    private static final List<Integer> WEEKS = List.of(0, 2, 4, 8, 12, 16, 24, 32, 40, 52);

    /** A whole project goes on, so after its first year it is replayed this often. */
    private static final int LATER_WEEKS = 13;

    private Backtest() {}

    /** A release on a past day. A null release is the whole project. */
    public record ReplayDate(@Nullable String release, LocalDate day) {}

    public static List<ReplayDate> nights(ProjectView now, List<Optional<String>> releases) {
        return releases.stream().flatMap(name -> nights(now, name.orElse(null))).toList();
    }

    private static Stream<ReplayDate> nights(ProjectView now, @Nullable String name) {
        List<Bug> bugs = now.release(name).bugs();
        if (bugs.size() < ProjectView.FEWEST_BUGS) {
            return Stream.empty();
        }
        Stream<Integer> later = Stream.iterate(Collections.max(WEEKS) + LATER_WEEKS, week -> week + LATER_WEEKS);
        return (name == null ? Stream.concat(WEEKS.stream(), later) : WEEKS.stream())
                .map(bugs.get(ProjectView.FEWEST_BUGS - 1).filed()::plusWeeks)
                .takeWhile(day -> day.isBefore(now.asOf()))
                .map(day -> new ReplayDate(name, day));
    }

    /** Cuts a series at 30% to 90% of its rows, and forecasts to its end. */
    public static List<Replay> replay(@Nullable String release, Series whole) {
        return SeriesBacktest.replay(release, whole);
    }

    /** Replays one night, for each horizon whose outcome is known by the view's date. */
    public static List<Replay> replay(ProjectView now, ReplayDate night, ForecastOptions options) {
        return DatedBacktest.replay(now, night.release(), night.day(), options, new ReplayCache());
    }
}
