package dev.bugcast.history.internal.triage;

import dev.bugcast.history.Version;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Releases by date: each has the bugs that were filed after the one before it shipped, up to and including its own ship day. */
public final class DateReleases {
    /** The release under test, where no version is ahead. */
    public static final String NEXT = "next";

    /** A bug from production is an escape of the last release for no longer than this. */
    public static final int ESCAPE_DAYS = 90;

    /** The usual gap is the median of so many. */
    private static final int GAPS = 5;

    private final NavigableMap<LocalDate, List<String>> shipped = new TreeMap<>();
    private final List<String> underTest;
    private final Optional<Assumed> assumed;
    private final ReleaseCalendar calendar;

    /** The ship day of a release that has none, and the gap in days that it follows from. */
    public record Assumed(String release, LocalDate day, long gap) {}

    /** {@code named} are the versions that bugs name, which the calendar may lack. */
    public DateReleases(ReleaseCalendar known, Set<String> named) {
        List<VersionNumber> before = new ArrayList<>();
        known.shipDays().entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(version -> {
                    VersionNumber number = known.number(version.getKey());
                    // Neither a preview nor a patch for an older series ends the work on the newest.
                    if (!number.isPreview()
                            && !(number.isPatch()
                                    && before.stream()
                                            .anyMatch(other ->
                                                    other.isComparableWith(number) && other.isAbove(number)))) {
                        shipped.computeIfAbsent(version.getValue(), unused -> new ArrayList<>())
                                .add(version.getKey());
                        before.add(number);
                    }
                });
        underTest = ahead(known, named);
        String first = underTest.get(0);
        assumed = known.date(first).isPresent()
                ? Optional.empty()
                : usualGap().map(gap -> new Assumed(first, shipped.lastKey().plusDays(gap), gap));
        calendar = known.date(first).isPresent()
                ? known
                : known.with(new Version(first, assumed.map(Assumed::day).orElse(null), false));
    }

    /** The next version to ship and, if that is a patch, the next that is none. */
    private static List<String> ahead(ReleaseCalendar calendar, Set<String> named) {
        List<String> coming = calendar.coming(named).stream()
                .filter(name -> !calendar.number(name).isPreview())
                .toList();
        return coming.isEmpty()
                ? List.of(NEXT)
                : Stream.concat(
                                coming.stream().limit(1),
                                coming.stream()
                                        .filter(name -> !calendar.number(name).isPatch()
                                                && calendar.date(name).isPresent())
                                        .limit(1))
                        .distinct()
                        .toList();
    }

    private Optional<Long> usualGap() {
        List<LocalDate> days =
                shipped.descendingKeySet().stream().limit(GAPS + 1).toList();
        List<Long> gaps = IntStream.range(1, days.size())
                .mapToObj(i -> ChronoUnit.DAYS.between(days.get(i), days.get(i - 1)))
                .sorted()
                .toList();
        return gaps.isEmpty() ? Optional.empty() : Optional.of(gaps.get(gaps.size() / 2));
    }

    /** With the release under test, and its assumed day. */
    public ReleaseCalendar calendar() {
        return calendar;
    }

    public List<String> underTest() {
        return underTest;
    }

    public Optional<Assumed> assumed() {
        return assumed;
    }

    /** In the order of shipping. */
    public List<String> shipped() {
        return shipped.values().stream().flatMap(List::stream).toList();
    }

    /** The releases of a bug. One from production belongs to the release that shipped last, or to none. */
    public List<String> of(LocalDate filed, boolean production) {
        Map.Entry<LocalDate, List<String>> entry = production ? shipped.lowerEntry(filed) : shipped.ceilingEntry(filed);
        if (production) {
            return entry == null || filed.isAfter(entry.getKey().plusDays(ESCAPE_DAYS)) ? List.of() : entry.getValue();
        }
        return entry == null ? underTest : entry.getValue();
    }

    /** The release before one that has shipped or is under test, with the day that it shipped. */
    public Optional<Map.Entry<LocalDate, String>> before(String release) {
        return Optional.ofNullable(shipped.lowerEntry(calendar.shipped(release).orElse(LocalDate.MAX)))
                .filter(entry -> underTest.contains(release) || shipped().contains(release))
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().get(0)));
    }

    /** The last day on which a release that has shipped can get an escape, as far as is known. */
    public LocalDate lastDayInProduction(LocalDate shipDay) {
        LocalDate next = shipped.higherKey(shipDay);
        LocalDate most = shipDay.plusDays(ESCAPE_DAYS);
        return next != null && next.isBefore(most) ? next : most;
    }
}
