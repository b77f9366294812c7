package dev.bugcast.history.internal.triage;

import dev.bugcast.history.Version;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A project's versions as they stood on one day: which have shipped, which are buckets, and which comes after which. */
public final class ReleaseCalendar {
    private static final Pattern WILDCARD = Pattern.compile("(?i)\\d\\.(?:x(?![a-z])|\\*)");
    private static final Pattern BUCKET_WORD = Pattern.compile(
            "(?iu)\\b(?:backlog|icebox|unplanned|unscheduled|future|later|someday|wishlist|triage|on hold|parking lot|long[- ]term|tbd|unassigned)\\b");

    private final List<Version> versions;
    private final LocalDate day;
    private final Map<String, Version> byName = new HashMap<>();
    private final Map<String, VersionNumber> numbers = new ConcurrentHashMap<>();

    public ReleaseCalendar(List<Version> versions, LocalDate day) {
        this.versions = versions;
        this.day = day;
        versions.forEach(version -> byName.putIfAbsent(version.name(), version));
        versions.forEach(version -> byName.putIfAbsent(version.name().toLowerCase(Locale.ROOT), version));
    }

    /** The same versions on another day. */
    public ReleaseCalendar on(LocalDate other) {
        return new ReleaseCalendar(versions, other);
    }

    /** With one more version, which replaces any of its name. */
    ReleaseCalendar with(Version added) {
        return new ReleaseCalendar(
                Stream.concat(
                                versions.stream()
                                        .filter(version -> !version.name().equals(added.name())),
                                Stream.of(added))
                        .toList(),
                day);
    }

    /** A name that only bugs carry is a version with no date. */
    private Version version(String name) {
        Version known = byName.containsKey(name) ? byName.get(name) : byName.get(name.toLowerCase(Locale.ROOT));
        return known == null ? new Version(name, null, false) : known;
    }

    VersionNumber number(String name) {
        return numbers.computeIfAbsent(name, VersionNumber::of);
    }

    /** The day that it shipped, if it had. An overdue version has not. */
    public Optional<LocalDate> shipped(String name) {
        Version version = version(name);
        return Optional.ofNullable(version.releaseDate()).filter(date -> version.released() && !date.isAfter(day));
    }

    /** Its date, whether that is past or ahead. */
    public Optional<LocalDate> date(String name) {
        return Optional.ofNullable(version(name).releaseDate());
    }

    /**
     * The releases that are still to ship, the next one first: those with a date, and then those that are numbered above all that have
     * shipped. One whose date passed before the last release shipped has been given up.
     *
     * @param named versions that bugs name, which may be missing from the project's own
     */
    public List<String> coming(Collection<String> named) {
        Map<String, LocalDate> shipped = shipDays();
        LocalDate last =
                shipped.values().stream().max(Comparator.naturalOrder()).orElse(LocalDate.MIN);
        return Stream.concat(
                        versions.stream().map(Version::name),
                        named.stream().filter(name -> !byName.containsKey(name.toLowerCase(Locale.ROOT))))
                .distinct()
                .filter(name -> awaitsShipping(name)
                        && !isBucket(name)
                        && successor(name).isEmpty())
                .filter(name -> date(name)
                        .map(date -> !date.isBefore(last))
                        .orElseGet(() -> shipped.keySet().stream().noneMatch(other -> isLater(other, name))
                                && (shipped.isEmpty()
                                        || shipped.keySet().stream().anyMatch(other -> isLater(name, other)))))
                .sorted(Comparator.comparing((String name) -> date(name).orElse(LocalDate.MAX))
                        .thenComparing(
                                name -> date(name).isPresent() && number(name).isPatch())
                        .thenComparing(this::number, VersionNumber.ORDER))
                .toList();
    }

    /** Its date, while that lies ahead. */
    public Optional<LocalDate> planned(String name) {
        return Optional.ofNullable(version(name).releaseDate()).filter(date -> date.isAfter(day));
    }

    /** Whether it has shipped, on a known day or not. */
    public boolean isReleased(String name) {
        Version version = version(name);
        return version.released() && planned(name).isEmpty();
    }

    /** Neither released nor put away. */
    public boolean awaitsShipping(String name) {
        return !isReleased(name) && !version(name).archived();
    }

    /** The day that each version shipped, for those that had. */
    public Map<String, LocalDate> shipDays() {
        Map<String, LocalDate> days = new TreeMap<>();
        versions.forEach(version -> shipped(version.name()).ifPresent(date -> days.put(version.name(), date)));
        return days;
    }

    /** A place to put bugs off to: an undated version whose name is no version number. */
    public boolean isBucket(String name) {
        return isPlainlyABucket(name)
                || (version(name).releaseDate() == null
                        && !isReleased(name)
                        && !number(name).isKnown());
    }

    /** One that cannot be a release's code name, such as Backlog or 2.4.x. */
    public boolean isPlainlyABucket(String name) {
        Version version = version(name);
        return !version.released()
                && (hasWildcard(name)
                        ? version.releaseDate() == null
                        : BUCKET_WORD.matcher(name).find() && number(name).kind() != VersionNumber.Kind.DOTTED);
    }

    /** Such as 2.4.x. */
    public static boolean hasWildcard(String name) {
        return WILDCARD.matcher(name).find();
    }

    /** A bucket is none. But an undated name with no number may be a code name, in a project that has those. */
    public boolean isRelease(String name) {
        return !isPlainlyABucket(name) && (!isBucket(name) || hasCodeNames());
    }

    /** Some release has had one, or no version has a number or a date. */
    private boolean hasCodeNames() {
        return versions.stream()
                        .anyMatch(version -> (version.released() || version.releaseDate() != null)
                                && !number(version.name()).isKnown()
                                && !isPlainlyABucket(version.name()))
                || versions.stream().allMatch(version -> isBucket(version.name()));
    }

    /**
     * The shipped version that has taken an unshipped one's place. A patch can still follow a later x.y, so only a later patch takes
     * its place. A version that was given a date after its successor shipped is still meant to ship.
     */
    public Optional<String> successor(String name) {
        VersionNumber own = number(name);
        LocalDate due = version(name).releaseDate();
        return versions.stream()
                .map(Version::name)
                .filter(other -> !isReleased(name) && planned(name).isEmpty() && isReleased(other))
                .filter(other -> number(other).isAbove(own)
                        && !number(other).isPreview()
                        && number(other).isComparableWith(own)
                        && (!own.isPatch() || number(other).isOfSeries(own)))
                .filter(other -> due == null
                        || shipped(other).filter(date -> !date.isBefore(due)).isPresent())
                .reduce((one, other) -> number(one).isAbove(number(other)) ? other : one);
    }

    /** By their numbers where those can be compared, and else by their dates. False where neither tells. */
    boolean isLater(String name, String release) {
        VersionNumber one = number(name);
        VersionNumber other = number(release);
        if (one.isComparableWith(other)) {
            return one.isAbove(other);
        }
        LocalDate date = version(name).releaseDate();
        LocalDate releaseDate = version(release).releaseDate();
        if (date != null && releaseDate != null) {
            return date.isAfter(releaseDate) && date.isAfter(day);
        }
        return one.kind() == VersionNumber.Kind.ORDER_ONLY
                && other.kind() == one.kind()
                && name.replaceAll("\\d+", "").equalsIgnoreCase(release.replaceAll("\\d+", ""))
                && one.isAbove(other);
    }

    /** The shipped versions that come before a release, in the order of shipping. Its own previews and other products' are not. */
    List<String> predecessors(String release) {
        VersionNumber own = number(release);
        List<String> shipped = shipDays().entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .filter(name -> !name.equalsIgnoreCase(release)
                        && !number(name).isPartOf(own)
                        && !number(name).isPreview()
                        && !isLater(name, release))
                .toList();
        boolean numbered = own.kind() == VersionNumber.Kind.DOTTED
                && shipped.stream().anyMatch(name -> number(name).kind() == own.kind());
        return shipped.stream()
                .filter(name -> !numbered || number(name).isComparableWith(own))
                .toList();
    }
}
