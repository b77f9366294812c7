package dev.bugcast.backtest;

import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the past days that a backtest replays. */
public final class Backtest {
    /**
     * Weeks from a release's tenth bug. They thin out, so that a long tail of easy dates does not flatter the score.
     */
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
}
