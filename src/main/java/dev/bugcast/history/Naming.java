package dev.bugcast.history;

import dev.bugcast.history.names.Products;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import org.apache.commons.lang3.Strings;

/**
 * Groups a project's version names into releases, and recognises release candidates and buckets (versions such as
 * "Backlog" that hold deferred issues). Nothing here depends on the as-of day.
 */
final class Naming {
    /**
     * The window, in releases, for recognising a conventional suffix such as ".Final". If most releases in the window
     * have that kind of suffix and no plain name, it marks a release and not a candidate.
     */
    private static final int SUFFIX_WINDOW = 5;

    /**
     * Matches the name of a bucket. It ends in a word for "not now", or in a noun after one: "Product Backlog" and
     * "Future work", but not "Backlog cleanup".
     */
    private static final Pattern BUCKET_NAME =
            Pattern.compile("(?iu)(?!.*(?:\\d|\\b(?:sprint|current|next|no)\\b))(?:.*\\W)?"
                    + "(?:backlog|ice.?box|unplanned|unscheduled|not.(?:now|planned|scheduled)|future|later|some.?day"
                    + "|eventually|wish.?list|deferred|postponed|parked|on.hold|parking.lot|long.?term)"
                    + "(?:\\W+(?:releases?|versions?|milestones?|work|plans?|ideas"
                    + "|bugs|candidates|consideration|maybe))*\\W*");

    final List<Version> listed;
    final Collection<String> planned;
    final Collection<String> found;
    final CountingRules.FieldChoice settings;
    final Products products;

    /** One name of each release that is listed or planned for. */
    private final Map<Object, String> versions = new LinkedHashMap<>();

    private final Map<String, VersionName> parsed = new ConcurrentHashMap<>();
    private final Map<Object, List<Version>> byRelease = new LinkedHashMap<>();
    private final Set<String> withConventionalSuffix = new HashSet<>();
    private final Map<String, Version> datedCandidates = new TreeMap<>();
    private final Map<String, Version> releases = new ConcurrentHashMap<>();

    /**
     * Takes the names from all three sources. One that the tracker does not list has no date.
     *
     * @param planned the names that some issue is planned for, which are versions like the listed ones
     * @param found the names that bugs were found in. Such a name can be forecast, but may be a build's or a platform's
     */
    Naming(
            List<Version> listed,
            Collection<String> planned,
            Collection<String> found,
            CountingRules.FieldChoice settings) {
        this.listed = listed;
        this.planned = planned;
        this.found = found;
        this.settings = settings;
        List<String> names = Stream.concat(listed.stream().map(Version::name), planned.stream())
                .toList();
        this.products = new Products(names);
        names.forEach(name -> versions.putIfAbsent(key(name), name));
        listed.forEach(this::add);
        byRelease.values().stream()
                .filter(same -> of(same.get(0).name()).isNumbered())
                .sorted(Comparator.comparing(same -> of(same.get(0).name()), VersionName.ORDER))
                .collect(Collectors.groupingBy(same -> of(same.get(0).name()).product()))
                .values()
                .forEach(this::findConventionalSuffixes);
        listed.stream()
                .filter(version -> isCandidate(version.name()) && version.releaseDate() != null)
                .forEach(version -> datedCandidates.put(version.name(), version));
        Stream.concat(planned.stream(), found.stream())
                .distinct()
                .sorted()
                .forEach(name -> add(new Version(name, null, false)));
    }

    private void add(Version version) {
        byRelease
                .computeIfAbsent(key(version.name()), unused -> new ArrayList<>())
                .add(version);
    }

    /** A key that is equal for all names of one release: product and numbers, or else the name in lower case. */
    private Object key(String name) {
        VersionName read = of(name);
        return read.isNumbered() && read.kind() != VersionName.Kind.WILDCARD
                ? List.of(read.product(), read.numbers())
                : name.toLowerCase(Locale.ROOT);
    }

    /**
     * Records the names whose suffix is conventional, given one product's releases in order, each with all its names.
     */
    private void findConventionalSuffixes(List<List<Version>> line) {
        for (int i = 0; i < line.size(); i++) {
            int from = Math.max(0, Math.min(i - SUFFIX_WINDOW / 2, line.size() - SUFFIX_WINDOW));
            List<List<Version>> near = line.subList(from, Math.min(line.size(), from + SUFFIX_WINDOW));
            for (Version version : line.get(i)) {
                String suffixKind = of(version.name()).sortOfSuffix();
                Predicate<List<Version>> usesSuffix = same -> suffixKinds(same).contains(suffixKind)
                        && !suffixKinds(same).contains("");
                int countToExceed = Math.max(suffixKind.equals(VersionName.OTHER) ? 0 : 1, near.size() / 2);
                if (usesSuffix.test(line.get(i))
                        && near.stream().filter(usesSuffix).count() > countToExceed) {
                    withConventionalSuffix.add(version.name());
                }
            }
        }
    }

    private List<String> suffixKinds(List<Version> same) {
        return same.stream().map(version -> of(version.name()).sortOfSuffix()).toList();
    }

    VersionName of(String name) {
        return parsed.computeIfAbsent(name, unused -> {
            VersionName read = VersionName.of(name);
            return read.isNumbered() && products.hasCodeName(read) ? read.withoutProduct() : read;
        });
    }

    /** Whether the tracker lists it, or some issue is planned for it, under any spelling. */
    boolean isVersion(String name) {
        return versions.containsKey(key(name));
    }

    /**
     * The version that a build name such as 2.5.117 or "Shop 2.5" belongs to; empty if the name is itself a version. Of
     * several versions in its series, the one with the most leading numbers in common wins, and then the lowest.
     */
    Optional<String> versionOfBuild(String name) {
        if (isVersion(name)) {
            return Optional.empty();
        }
        VersionName build = of(name);
        ToIntFunction<String> inCommon = version -> leadingNumbersInCommon(build, of(version));
        return versions.values().stream()
                .filter(version -> of(version).kind() != VersionName.Kind.WILDCARD
                        && of(version).hasItsSeriesIn(name))
                .filter(version -> !products.isProduct(build.product())
                        || build.product().isEmpty()
                        || of(version).product().equals(build.product()))
                .min(Comparator.comparingInt(inCommon).reversed().thenComparing(this::of, VersionName.ORDER));
    }

    private static int leadingNumbersInCommon(VersionName build, VersionName version) {
        int count = 0;
        while (count < build.numbers().size()
                && build.numbers().get(count).equals(version.numbers().get(count))) {
            count++;
        }
        return count;
    }

    /** Whether the name is a pre-release, such as 2.5-rc1. */
    boolean isCandidate(String name) {
        VersionName read = of(name);
        return !read.suffix().isEmpty()
                && read.kind() != VersionName.Kind.WILDCARD
                && !withConventionalSuffix.contains(name);
    }

    /**
     * The canonical version of a name's release. A release that is known only by its candidates is due on the date of
     * the last unreleased one.
     */
    Version release(String name) {
        return releases.computeIfAbsent(name, unused -> {
            List<Version> same = byRelease.getOrDefault(key(name), List.of(new Version(name, null, false)));
            String first = same.get(0).name();
            boolean alone = same.stream().allMatch(version -> version.name().equals(first));
            return same.stream()
                    .filter(version -> withConventionalSuffix.contains(name)
                            ? version.name().equals(name)
                            : !isCandidate(version.name()) || (alone && !version.released()))
                    .min(Comparator.comparing((Version version) -> !version.released())
                            .thenComparing(version -> version.releaseDate() == null))
                    .orElseGet(() -> releaseOfCandidates(same));
        });
    }

    private Version releaseOfCandidates(List<Version> candidates) {
        String first = candidates.get(0).name();
        LocalDate due = candidates.stream()
                .filter(version -> !version.released())
                .flatMap(version -> Stream.ofNullable(version.releaseDate()))
                .max(Comparator.naturalOrder())
                .orElse(null);
        boolean archived = candidates.stream().allMatch(Version::archived);
        return new Version(Strings.CI.removeEnd(first, of(first).suffix()), due, /* released= */ false, archived);
    }

    /** Like {@link #release}, except that a candidate with its own date is returned itself. */
    Version version(String name) {
        return datedCandidates.containsKey(name) ? datedCandidates.get(name) : release(name);
    }

    Set<String> datedCandidates() {
        return datedCandidates.keySet();
    }

    boolean knows(String name) {
        return byRelease.containsKey(key(name));
    }

    /** Every spelling and candidate of a release. */
    List<String> spellings(String name) {
        return byRelease.getOrDefault(key(name), List.of()).stream()
                .map(Version::name)
                .filter(other -> release(other).equals(release(name)))
                .distinct()
                .toList();
    }

    /** One version for each release and bucket. */
    List<Version> all() {
        return byRelease.values().stream()
                .flatMap(List::stream)
                .map(version -> release(version.name()))
                .distinct()
                .toList();
    }

    /** Whether the version is a bucket for deferred issues. */
    boolean isBucket(String name) {
        Version version = release(name);
        if (settings.putOffTo().stream().anyMatch(name::equalsIgnoreCase)) {
            return true;
        }
        if (version.released()) {
            return false;
        }
        return of(name).kind() == VersionName.Kind.WILDCARD
                ? version.releaseDate() == null
                : BUCKET_NAME.matcher(name).matches();
    }

    boolean fitsThePattern(String name) {
        return settings.releasePattern().isEmpty()
                || Stream.concat(Stream.of(name), spellings(name).stream())
                        .anyMatch(spelling -> settings.releasePattern().stream()
                                .anyMatch(glob -> FilenameUtils.wildcardMatch(spelling, glob, IOCase.INSENSITIVE)));
    }
}
