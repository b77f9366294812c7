package dev.bugcast.forecast.days;

import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A day with far more bugs than testing could find, and the number that a usual day near it has. */
public record BulkImport(LocalDate day, int bugs, int usual) {
    /** An import has at least this many bugs, and this many times the usual. */
    private static final int SMALLEST = 20;

    private static final int FACTOR = 8;
    /** The usual count is the median of this many days with bugs on each side. */
    private static final int NEIGHBOUR_DAYS = 10;
    /** An import can go on for some days. Large days that lie further apart than this are separate events. */
    private static final int SAME_EVENT_DAYS = 5;
    /** Two days are alike when the smaller has at least this share of the other's bugs. */
    private static final double ALIKE = 1.0 / 3;
    /** Up to this many bugs, one similar day makes a large day a regular test day. Above it, two are needed. */
    private static final int LARGE_TEST_DAY = 100;

    private static final int FEWEST_ORDINARY_DAYS = 3;

    /** @param known days on which the whole project had an import, of which these bugs may be a small part */
    static List<BulkImport> among(List<Bug> bugs, Set<LocalDate> known) {
        NavigableMap<LocalDate, Integer> counts =
                new TreeMap<>(bugs.stream().collect(Collectors.toMap(Bug::filed, bug -> 1, Integer::sum)));
        List<BulkImport> imports = new ArrayList<>();
        counts.forEach((day, count) -> {
            if (count >= SMALLEST || known.contains(day)) {
                int usual = usual(counts, day, count);
                boolean isImport =
                        known.contains(day) ? count > usual : count >= FACTOR * usual && !recurs(counts, day, count);
                if (isImport) {
                    imports.add(new BulkImport(day, count, usual));
                }
            }
        });
        return imports;
    }

    /**
     * Whether this is the tracker's initial load, with hardly a bug before it. Counted as testing, it would make later
     * days look calm.
     */
    boolean opens(List<Bug> projectBugs) {
        return isNear(
                day,
                projectBugs
                        .get(Math.min(projectBugs.size(), ProjectView.FEWEST_BUGS) - 1)
                        .filed());
    }

    private static int usual(NavigableMap<LocalDate, Integer> counts, LocalDate day, int count) {
        int[] ordinary =
                nearest(counts, day, other -> !isNear(other.getKey(), day) || other.getValue() < ALIKE * count);
        int[] nearby = ordinary.length >= FEWEST_ORDINARY_DAYS ? ordinary : nearest(counts, day, other -> true);
        return nearby.length == 0 ? 1 : nearby[nearby.length / 2];
    }

    private static int[] nearest(
            NavigableMap<LocalDate, Integer> counts, LocalDate day, Predicate<Map.Entry<LocalDate, Integer>> which) {
        return Stream.of(counts.headMap(day, false).descendingMap(), counts.tailMap(day, false))
                .flatMap(side -> side.entrySet().stream().filter(which).limit(NEIGHBOUR_DAYS))
                .mapToInt(Map.Entry::getValue)
                .sorted()
                .toArray();
    }

    /** Whether similar days recur, which makes them test days and not imports. */
    private static boolean recurs(NavigableMap<LocalDate, Integer> counts, LocalDate day, int count) {
        int events = 0;
        LocalDate last = LocalDate.MIN;
        for (Map.Entry<LocalDate, Integer> other : counts.entrySet()) {
            LocalDate date = other.getKey();
            if (other.getValue() >= Math.max(ALIKE * count, SMALLEST / 2.0)
                    && !isNear(date, day)
                    && !isNear(date, last)) {
                events++;
                last = date;
            }
        }
        return events >= (count > LARGE_TEST_DAY ? 2 : 1);
    }

    private static boolean isNear(LocalDate one, LocalDate other) {
        return Math.abs(ChronoUnit.DAYS.between(one, other)) <= SAME_EVENT_DAYS;
    }
}
