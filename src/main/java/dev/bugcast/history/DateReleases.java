package dev.bugcast.history;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Releases by date: each has the bugs that were filed after its previous release shipped, up to and including its own
 * ship day.
 */
public final class DateReleases {
    /** The placeholder name of the release under test when the tracker lists no upcoming version. */
    public static final String NEXT = "next";

    /** For how many days after shipping a production bug counts as an escape of that release. */
    public static final int ESCAPE_DAYS = 90;

    /** The number of recent intervals between releases whose median is the usual release interval. */
    private static final int RECENT_INTERVALS = 5;

    /**
     * The shipped releases of the first product under test, by ship day. Patches are left out, since they do not end
     * work on the newest series.
     */
    private final NavigableMap<LocalDate, List<String>> shipped = new TreeMap<>();

    /** The releases to which a bug belongs: look up the first key on or after the day it was filed. */
    private final NavigableMap<LocalDate, List<String>> releasesByFilingDay = new TreeMap<>();

    private final List<String> underTest;
    private final Optional<Assumed> assumed;
    private final ReleaseCalendar calendar;

    /** The assumed ship day of an undated release: the last ship day plus {@code gap}, the usual interval in days. */
    public record Assumed(String release, LocalDate day, long gap) {}

    public DateReleases(ReleaseCalendar known) {
        underTest = upcoming(known);
        String first = underTest.get(0);
        Function<String, Stream<String>> line =
                name -> known.shippedReleasesOf(name).stream().filter(other -> !known.isPatch(other));
        line.apply(first)
                .forEach(name -> shipped.computeIfAbsent(known.shipDay(name), unused -> new ArrayList<>())
                        .add(name));
        List<String> all = Stream.concat(underTest.stream().flatMap(line), underTest.stream())
                .distinct()
                .toList();
        all.forEach(name -> releasesByFilingDay.put(known.shipped(name).orElse(LocalDate.MAX), new ArrayList<>()));
        for (String name : all) {
            LocalDate after = known.previous(name).flatMap(known::shipped).orElse(LocalDate.MIN);
            LocalDate until = known.shipped(name).orElse(LocalDate.MAX);
            releasesByFilingDay.subMap(after, false, until, true).values().forEach(names -> names.add(name));
        }
        assumed = usualIntervalDays()
                .filter(gap -> known.date(first).isEmpty())
                .map(gap -> new Assumed(first, shipped.lastKey().plusDays(gap), gap));
        calendar = known.date(first).isPresent()
                ? known
                : known.with(new Version(first, assumed.map(Assumed::day).orElse(null), false));
    }

    /** Each product's next release and, if that is a point release, also its next dated major or minor release. */
    private static List<String> upcoming(ReleaseCalendar calendar) {
        List<String> coming = calendar.coming().stream()
                .filter(name -> !calendar.spellings(name).stream().allMatch(calendar::isCandidate))
                .toList();
        Set<String> products = new HashSet<>();
        Set<String> withMainRelease = new HashSet<>();
        List<String> upcoming = new ArrayList<>();
        for (String name : coming) {
            boolean main = !calendar.name(name).isPointRelease() && withMainRelease.add(calendar.productOf(name));
            if (products.add(calendar.productOf(name))
                    || (main && calendar.date(name).isPresent())) {
                upcoming.add(name);
            }
        }
        return upcoming.isEmpty() ? List.of(NEXT) : List.copyOf(upcoming);
    }

    private Optional<Long> usualIntervalDays() {
        List<LocalDate> days =
                shipped.descendingKeySet().stream().limit(RECENT_INTERVALS + 1).toList();
        List<Long> gaps = IntStream.range(1, days.size())
                .mapToObj(i -> ChronoUnit.DAYS.between(days.get(i), days.get(i - 1)))
                .sorted()
                .toList();
        return gaps.isEmpty() ? Optional.empty() : Optional.of(gaps.get(gaps.size() / 2));
    }

    /** The calendar, including the release under test and its assumed ship day. */
    ReleaseCalendar calendar() {
        return calendar;
    }

    public List<String> underTest() {
        return underTest;
    }

    /**
     * Returns "next" if no upcoming version is listed and the tag's number is above every shipped release. A release
     * workflow knows its tag before the tracker does.
     */
    public Optional<String> nextAs(String tag) {
        List<String> line = calendar.shippedReleasesOf(tag);
        if (!underTest.contains(NEXT) || !calendar.name(tag).isNumbered()) {
            return Optional.empty();
        }
        boolean aboveAllShipped = !line.isEmpty() && line.stream().allMatch(other -> calendar.isLater(tag, other));
        return calendar.line().isEmpty() || aboveAllShipped ? Optional.of(NEXT) : Optional.empty();
    }

    public Optional<Assumed> assumed() {
        return assumed;
    }

    /** The shipped releases, oldest first. */
    public List<String> shipped() {
        return shipped.values().stream().flatMap(List::stream).toList();
    }

    /** The releases of a bug. One from production belongs to the release that shipped last, or to none. */
    List<String> of(LocalDate filed, boolean production) {
        Map.Entry<LocalDate, List<String>> entry =
                production ? shipped.lowerEntry(filed) : releasesByFilingDay.ceilingEntry(filed);
        return entry == null || (production && filed.isAfter(entry.getKey().plusDays(ESCAPE_DAYS)))
                ? List.of()
                : entry.getValue();
    }

    /** The releases that the placeholder "next" referred to on a past day. */
    public List<String> nextOn(LocalDate day) {
        return Optional.ofNullable(shipped.ceilingEntry(day))
                .map(Map.Entry::getValue)
                .orElse(underTest);
    }

    /** The release that shipped last before one that has shipped or is under test, with its day. */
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
