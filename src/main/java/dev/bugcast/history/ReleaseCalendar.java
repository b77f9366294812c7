package dev.bugcast.history;

import static java.util.Objects.requireNonNull;

import dev.bugcast.history.names.Translations;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A project's releases as they stood on one day: what each version name means, and when it shipped or is due.
 *
 * <p>A <em>series</em> is the versions that share their first two numbers, such as 2.4 and 2.4.1. The <em>line</em> is
 * the shipped releases in order. A <em>candidate</em> is a pre-release, such as 2.5-rc1. A <em>bucket</em> is a version
 * that holds deferred issues, such as "Backlog".
 */
public final class ReleaseCalendar {

    private final Naming naming;
    private final Map<String, LocalDate> firstBugs;
    private final LocalDate day;
    /** Whether any numbered version has a date. */
    private final boolean hasNumberedReleases;

    /** The releases that can be a previous one, in the order of shipping. */
    private final List<String> line;

    /** A calendar of the tracker's listed versions only. */
    public ReleaseCalendar(List<Version> versions, CountingRules.FieldChoice settings, LocalDate day) {
        this(new Naming(versions, List.of(), List.of(), settings), Map.of(), day);
    }

    private ReleaseCalendar(Naming naming, Map<String, LocalDate> firstBugs, LocalDate day) {

        this.naming = naming;
        this.firstBugs = firstBugs;
        this.day = day;
        this.hasNumberedReleases = naming.all().stream()
                .anyMatch(version -> version.releaseDate() != null
                        && name(version.name()).isNumbered()
                        && naming.fitsThePattern(version.name()));
        this.line = shipDays().entrySet().stream()
                .filter(each -> isInLine(each.getKey()) && !isCandidate(each.getKey()))
                .sorted(Map.Entry.<String, LocalDate>comparingByValue()
                        .thenComparing(each -> name(each.getKey()), VersionName.ORDER))
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * A copy that also knows the fix versions in use, and the affected versions with the day of each one's first bug.
     */
    ReleaseCalendar with(Collection<String> planned, Map<String, LocalDate> found) {
        return new ReleaseCalendar(new Naming(naming.listed, planned, found.keySet(), naming.settings), found, day);
    }

    /** With one more version, which replaces any of its name. */
    ReleaseCalendar with(Version added) {
        List<Version> all = Stream.concat(
                        naming.listed.stream().filter(version -> !version.name().equals(added.name())),
                        Stream.of(added))
                .toList();
        return new ReleaseCalendar(new Naming(all, naming.planned, naming.found, naming.settings), firstBugs, day);
    }

    /** The same versions on another day. */
    ReleaseCalendar on(LocalDate other) {
        return new ReleaseCalendar(naming, firstBugs, other);
    }

    LocalDate day() {
        return day;
    }

    public VersionName name(String version) {
        return naming.of(version);
    }

    /** The canonical name of a version's release, which is the same for all its spellings and candidates. */
    public String release(String version) {
        return naming.release(version).name();
    }

    /** The name to forecast it under: its release's, unless it is a candidate with a date of its own. */
    public String subject(String version) {
        return naming.version(version).name();
    }

    /** Whether the tracker or an issue has this release, under any name. */
    public boolean knows(String version) {
        return naming.knows(version);
    }

    /**
     * Whether the tracker lists it, or some issue is planned for it. Any other name may be a build's or a platform's.
     */
    boolean isVersion(String name) {
        return naming.isVersion(name);
    }

    /** The release of which a name that is no version, such as 2.5.117, names a build. */
    Optional<String> releaseOfBuild(String name) {
        return naming.versionOfBuild(name).map(this::release);
    }

    /**
     * Whether a version is of another product than a release. A name prefix counts as a product once two versions have
     * it.
     */
    boolean isOfOtherProduct(String version, String release) {
        return name(version).isNumbered()
                && naming.products.isProduct(product(version))
                && !product(version).equals(productOf(release));
    }

    /**
     * Whether a version is of a later series that has not shipped. A name with another prefix counts only up to the
     * next major number, since "iOS 17.4" beside 2.5 is a platform.
     */
    boolean isOfComingSeries(String version, String release) {
        VersionName read = VersionName.of(version);
        VersionName own = VersionName.of(release);
        boolean isPlatform = read.isNumbered()
                && !read.product().equals(own.product())
                && read.numbers().get(0) > own.numbers().get(0) + 1;
        return isLater(version, release)
                && !name(version).isOfSeries(name(release))
                && !isReleased(version)
                && !isPlatform;
    }

    public List<String> spellings(String release) {
        return naming.spellings(release);
    }

    public boolean isCandidate(String version) {
        return naming.isCandidate(version);
    }

    private Stream<String> names() {
        return naming.all().stream().map(Version::name);
    }

    /** Its date, whether that is past or ahead. */
    public Optional<LocalDate> date(String name) {
        return Optional.ofNullable(naming.version(name).releaseDate());
    }

    /** Its date, while that lies ahead. */
    public Optional<LocalDate> planned(String name) {
        return date(name).filter(day::isBefore);
    }

    /** Whether it has shipped, on a known day or not. An overdue version has not. */
    public boolean isReleased(String name) {
        return naming.version(name).released() && planned(name).isEmpty();
    }

    public Optional<LocalDate> shipped(String name) {
        return date(name).filter(date -> isReleased(name));
    }

    /** The ship day of a release that is known to have one. */
    LocalDate shipDay(String name) {
        return shipped(name).orElseThrow();
    }

    /** Whether it is neither released nor archived. */
    public boolean awaitsShipping(String name) {
        return !isReleased(name) && !naming.version(name).archived();
    }

    /** The day that each version shipped, for those that had. */
    Map<String, LocalDate> shipDays() {
        Map<String, LocalDate> days = new TreeMap<>();
        Stream.concat(names(), naming.datedCandidates().stream())
                .forEach(name -> shipped(name).ifPresent(date -> days.put(name, date)));
        return days;
    }

    /** Whether it is a bucket for deferred issues. */
    public boolean isBucket(String name) {
        return naming.isBucket(name);
    }

    public List<String> buckets() {
        return names().filter(this::isBucket).sorted().toList();
    }

    public boolean fitsThePattern(String name) {
        return naming.fitsThePattern(name);
    }

    /** Whether a version is a release. In a project with numbered releases, an unnumbered one needs a date. */
    boolean isRelease(String name) {
        return isInLine(name) || (date(name).isPresent() && !isBucket(name) && fitsThePattern(name));
    }

    /**
     * Whether a version belongs to the sequence of releases. In a project with numbered releases an unnumbered one,
     * such as a nightly build or a sprint, never does.
     */
    private boolean isInLine(String name) {
        return !isBucket(name) && fitsThePattern(name) && (name(name).isNumbered() || !hasNumberedReleases);
    }

    /**
     * The products, the one with the most shipped releases first. The empty string is the versions that name no
     * product.
     */
    public List<String> products() {
        Map<String, Long> shipped = line.stream().collect(Collectors.groupingBy(this::product, Collectors.counting()));
        return names().filter(this::isInLine)
                .map(this::product)
                .distinct()
                .sorted(Comparator.comparing((String product) -> -shipped.getOrDefault(product, 0L))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    /** A version's product. An unnumbered version is taken to be of the main product. */
    String productOf(String name) {
        return name(name).isNumbered()
                ? product(name)
                : products().stream().findFirst().orElse("");
    }

    private String product(String name) {
        return name(name).isNumbered() ? name(name).product() : "";
    }

    /** The releases that have shipped, in the order of shipping. Candidates, nightly builds and sprints are none. */
    public List<String> line() {
        return line;
    }

    /** The releases that have shipped of a version's product, in the order of shipping. */
    public List<String> shippedReleasesOf(String name) {
        String product = productOf(name);
        return line.stream().filter(other -> product(other).equals(product)).toList();
    }

    /**
     * The release before this one: the last to ship earlier in its own series, or else the first of the highest series
     * below. For an unnumbered release, such as "next", it is the highest shipped one; in a project with no numbers,
     * the latest.
     */
    public Optional<String> previous(String release) {
        VersionName own = name(release);
        LocalDate until = shipped(release).orElse(LocalDate.MAX);
        List<String> before = shippedReleasesOf(release).stream()
                .filter(other -> shipDay(other).isBefore(until) && (!own.isNumbered() || own.isAbove(name(other))))
                .toList();
        Optional<String> highest = before.stream()
                .reduce((one, other) -> hasNumberedReleases && name(one).isAbove(name(other)) ? one : other);
        if (!own.isNumbered()) {
            return highest;
        }
        return before.stream()
                .filter(other -> name(other).isOfSeries(own))
                .reduce((one, other) -> other)
                .or(() -> highest.flatMap(top -> before.stream()
                        .filter(other -> name(other).isOfSeries(name(top)))
                        .findFirst()));
    }

    /**
     * Whether it is a maintenance release: its series has shipped before, and a later series has shipped or has bugs.
     */
    public boolean isPatch(String release) {
        VersionName own = name(release);
        LocalDate until = shipped(release).orElse(day);

        Stream<String> begun = Stream.concat(
                line.stream().filter(other -> !shipDay(other).isAfter(until)),
                firstBugs.keySet().stream()
                        .filter(other -> isVersion(other)
                                && !requireNonNull(firstBugs.get(other)).isAfter(until)));
        return followsItsOwnSeries(release)
                && begun.anyMatch(
                        other -> isLater(other, release) && !name(other).isOfSeries(own));
    }

    /** Whether its series has shipped before, as 2.4 has before 2.4.1. */
    public boolean followsItsOwnSeries(String release) {
        return previous(release)
                .filter(other -> name(other).isOfSeries(name(release)))
                .isPresent();
    }

    /** Whether a fix version defers a bug past a release. */
    boolean defers(String plan, String release) {
        return isBucket(plan) || isLater(plan, release);
    }

    /**
     * Whether a version comes after a release: by their numbers or, in a project with none, by a later planned date.
     * False where neither decides.
     */
    boolean isLater(String name, String release) {
        if (name(name).isComparableWith(name(release))) {
            return name(name).isAbove(name(release));
        }
        return !hasNumberedReleases
                && planned(name)
                        .flatMap(date -> date(release).filter(date::isAfter))
                        .isPresent();
    }

    /**
     * The shipped version that supersedes an unshipped one. A point release is superseded only within its own series. A
     * version whose date is after the other's ship day is not superseded.
     */
    public Optional<String> successor(String name) {
        VersionName own = name(name);
        if (!own.isNumbered() || isReleased(name) || planned(name).isPresent()) {
            return Optional.empty();
        }
        return naming.listed.stream()
                .map(version -> release(version.name()))
                .filter(other -> isReleased(other)
                        && isInLine(other)
                        && name(other).isComparableWith(own)
                        && name(other).isAbove(own))
                .filter(other -> !own.isPointRelease() || name(other).isOfSeries(own))
                .filter(other -> date(name).isEmpty()
                        || shipped(other)
                                .filter(date -> !date.isBefore(date(name).orElseThrow()))
                                .isPresent())
                .min(Comparator.comparing(this::name, VersionName.ORDER));
    }

    /** Whether it is a release that is still meant to ship. */
    boolean isAwaited(String name) {
        return awaitsShipping(name) && isRelease(name) && successor(name).isEmpty();
    }

    /**
     * The upcoming releases, the next one first: those numbered above every shipped release, and those dated on or
     * after the last ship day.
     */
    public List<String> coming() {
        return names().filter(name -> isAwaited(name) && isInLine(name))
                .filter(this::comesAfterShippedReleases)
                .sorted(Comparator.comparing((String name) -> date(name).orElse(LocalDate.MAX))
                        .thenComparing(
                                name -> date(name).isPresent() && name(name).isPointRelease())
                        .thenComparing(this::name, VersionName.ORDER))
                .toList();
    }

    private boolean comesAfterShippedReleases(String name) {
        List<String> shipped = shippedReleasesOf(name);
        boolean aboveAllShipped = name(name).hasOrder()
                && (line.isEmpty() || !shipped.isEmpty())
                && shipped.stream().allMatch(other -> isLater(name, other));
        return aboveAllShipped
                || date(name)
                        .filter(date -> shipped.stream().map(this::shipDay).noneMatch(date::isBefore))
                        .isPresent();
    }

    /** Whether a tag names the same release as a milestone. A repository's own name in front of a tag is no product. */
    public boolean isTagOf(String tag, String milestone, String repository) {
        VersionName read = name(tag);
        VersionName bare = read.product().equals(Translations.plain(repository))
                ? new VersionName(read.kind(), "", read.numbers(), "")
                : read;
        return name(milestone).kind() != VersionName.Kind.WILDCARD
                && !isCandidate(tag)
                && !isCandidate(milestone)
                && (name(milestone).isSameAs(read) || name(milestone).isSameAs(bare));
    }
}
