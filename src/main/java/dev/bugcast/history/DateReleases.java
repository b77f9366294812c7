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

/** Releases by date: each has the bugs that were filed after its previous release shipped, up to and including its own ship day. */
public final class DateReleases {
    /** The release under test, where no version is ahead. */
    public static final String NEXT = "next";

    /** A bug from production is an escape of the last release for no longer than this. */
    public static final int ESCAPE_DAYS = 90;

    /** The usual gap is the median of so many. */
    private static final int GAPS = 5;

    /** The releases of the first product under test, by their ship days. A patch ends no work on the newest series, and is left out. */
    private final NavigableMap<LocalDate, List<String>> shipped = new TreeMap<>();

    /** The releases that have the bugs of the days up to each key. */
    private final NavigableMap<LocalDate, List<String>> owners = new TreeMap<>();

    private final List<String> underTest;
    private final Optional<Assumed> assumed;
    private final ReleaseCalendar calendar;

    /** The ship day of a release that has none, and the gap in days that it follows from. */
    public record Assumed(String release, LocalDate day, long gap) {}

    public DateReleases(ReleaseCalendar known) {
        underTest = ahead(known);
        String first = underTest.get(0);
        Function<String, Stream<String>> line =
                name -> known.lineOf(name).stream().filter(other -> !known.isPatch(other));
        line.apply(first)
                .forEach(name -> shipped.computeIfAbsent(known.shipDay(name), unused -> new ArrayList<>())
                        .add(name));
        List<String> all = Stream.concat(underTest.stream().flatMap(line), underTest.stream())
                .distinct()
                .toList();
        all.forEach(name -> owners.put(known.shipped(name).orElse(LocalDate.MAX), new ArrayList<>()));
        for (String name : all) {
            LocalDate after = known.previous(name).flatMap(known::shipped).orElse(LocalDate.MIN);
            LocalDate until = known.shipped(name).orElse(LocalDate.MAX);
            owners.subMap(after, false, until, true).values().forEach(names -> names.add(name));
        }
        assumed = usualGap()
                .filter(gap -> known.date(first).isEmpty())
                .map(gap -> new Assumed(first, shipped.lastKey().plusDays(gap), gap));
        calendar = known.date(first).isPresent()
                ? known
                : known.with(new Version(first, assumed.map(Assumed::day).orElse(null), false));
    }

    /** Each product's next release and, if that is a point release, the next with a date that is none. */
    private static List<String> ahead(ReleaseCalendar calendar) {
        List<String> coming = calendar.coming().stream()
                .filter(name -> !calendar.spellings(name).stream().allMatch(calendar::isCandidate))
                .toList();
        Set<String> products = new HashSet<>();
        Set<String> withMainRelease = new HashSet<>();
        List<String> ahead = new ArrayList<>();
        for (String name : coming) {
            boolean main = !calendar.name(name).isPointRelease() && withMainRelease.add(calendar.productOf(name));
            if (products.add(calendar.productOf(name))
                    || (main && calendar.date(name).isPresent())) {
                ahead.add(name);
            }
        }
        return ahead.isEmpty() ? List.of(NEXT) : List.copyOf(ahead);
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
    ReleaseCalendar calendar() {
        return calendar;
    }

    public List<String> underTest() {
        return underTest;
    }

    /** "next", for a number above all that have shipped while no version is ahead. A release's workflow knows its tag before the tracker does. */
    public Optional<String> nextAs(String tag) {
        List<String> line = calendar.lineOf(tag);
        return Optional.of(NEXT)
                .filter(next -> underTest.contains(next)
                        && calendar.name(tag).isNumbered()
                        && (calendar.line().isEmpty()
                                || (!line.isEmpty() && line.stream().allMatch(other -> calendar.isLater(tag, other)))));
    }

    public Optional<Assumed> assumed() {
        return assumed;
    }

    /** In the order of shipping. */
    public List<String> shipped() {
        return shipped.values().stream().flatMap(List::stream).toList();
    }

    /** The releases of a bug. One from production belongs to the release that shipped last, or to none. */
    List<String> of(LocalDate filed, boolean production) {
        Map.Entry<LocalDate, List<String>> entry = production ? shipped.lowerEntry(filed) : owners.ceilingEntry(filed);
        return entry == null || (production && filed.isAfter(entry.getKey().plusDays(ESCAPE_DAYS)))
                ? List.of()
                : entry.getValue();
    }

    /** What the release that was called "next" on a day has turned out to be. */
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
