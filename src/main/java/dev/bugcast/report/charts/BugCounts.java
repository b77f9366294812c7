package dev.bugcast.report.charts;

import static java.time.temporal.ChronoUnit.DAYS;

import dev.bugcast.effort.SortedDays;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How many of a release's bugs were found, fixed and open by each day. */
final class BugCounts {
    private final ReleaseView release;
    private final int[] resolved;

    BugCounts(ReleaseView release) {
        this.release = release;
        this.resolved = release.bugs().stream()
                .flatMap(bug -> Stream.ofNullable(bug.resolved()))
                .mapToInt(day -> (int) day.toEpochDay())
                .sorted()
                .toArray();
    }

    int found(LocalDate day) {
        return (int) release.filedBetween(LocalDate.MIN, day);
    }

    int fixed(LocalDate day) {
        return SortedDays.countUntil(resolved, (int) day.toEpochDay());
    }

    int open(LocalDate day) {
        return found(day) - fixed(day);
    }

    /**
     * The day on which a chart starts, which skips isolated early bugs. It is the first bug on or after {@code t10 -
     * (t50 - t10) / 2 - 7} days, where t10 and t50 are the days by which 10% and 50% of the bugs were filed.
     */
    Optional<LocalDate> startOfWork() {
        List<Bug> bugs = release.bugs();
        if (bugs.isEmpty()) {
            return Optional.empty();
        }
        LocalDate tenth = bugs.get(bugs.size() / 10).filed();
        LocalDate half = bugs.get(bugs.size() / 2).filed();
        LocalDate start = tenth.minusDays(DAYS.between(tenth, half) / 2 + 7);
        return bugs.stream().map(Bug::filed).filter(day -> !day.isBefore(start)).findFirst();
    }

    static List<Plot.Point> on(List<LocalDate> days, ToIntFunction<LocalDate> count) {
        int[] counts = days.stream().mapToInt(count).toArray();
        // A day in the middle of a level stretch adds nothing to the line but the time to draw it.
        return IntStream.range(0, counts.length)
                .filter(i ->
                        i == 0 || i == counts.length - 1 || counts[i - 1] != counts[i] || counts[i] != counts[i + 1])
                .mapToObj(i -> new Plot.Point(days.get(i), counts[i]))
                .toList();
    }
}
