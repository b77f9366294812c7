package dev.bugcast.history;

import dev.bugcast.history.names.Products;
import dev.bugcast.history.names.VersionName;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import org.apache.commons.lang3.Strings;

/** Which of a project's version names are one release, which are only candidates, and which are buckets. No day changes that. */
final class Naming {
    /** A suffix is the project's habit where most of so many neighbouring releases go by no other name. */
    private static final int NEIGHBOURS = 5;

    /** It ends in a word for "not now", or in a noun after one: "Product Backlog" and "Future work", but not "Backlog cleanup". */
    private static final Pattern NOT_NOW = Pattern.compile(
            "(?iu)(?!.*(?:\\d|\\b(?:sprint|current|next|no)\\b))(?:.*\\W)?(?:backlog|ice.?box|unplanned|unscheduled|not.(?:now|planned|scheduled)|future|later|some.?day"
                    + "|eventually|wish.?list|deferred|postponed|parked|on.hold|parking.lot|long.?term)"
                    + "(?:\\W+(?:releases?|versions?|milestones?|work|plans?|ideas|bugs|candidates|consideration|maybe))*\\W*");

    final List<Version> listed;
    final Collection<String> planned;
    final Collection<String> found;
    final CountingRules.FieldChoice settings;
    final Products products;

    /** One name of each release that is listed or planned for. */
    private final Map<Object, String> versions = new LinkedHashMap<>();

    private final Map<String, VersionName> parsed = new ConcurrentHashMap<>();
    private final Map<Object, List<Version>> byRelease = new LinkedHashMap<>();
    private final Set<String> habitual = new HashSet<>();
    private final Map<String, Version> datedCandidates = new TreeMap<>();
    private final Map<String, Version> releases = new ConcurrentHashMap<>();

    /**
     * A name that the tracker does not list has no date.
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
                .forEach(this::findHabits);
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

    private Object key(String name) {
        VersionName read = of(name);
        return read.isNumbered() && read.kind() != VersionName.Kind.WILDCARD
                ? List.of(read.product(), read.numbers())
                : name.toLowerCase(Locale.ROOT);
    }

    /** Takes one product's releases in order, each with its names. */
    private void findHabits(List<List<Version>> line) {
        for (int i = 0; i < line.size(); i++) {
            int from = Math.max(0, Math.min(i - NEIGHBOURS / 2, line.size() - NEIGHBOURS));
            List<List<Version>> near = line.subList(from, Math.min(line.size(), from + NEIGHBOURS));
            for (Version version : line.get(i)) {
                String sort = of(version.name()).sortOfSuffix();
                Predicate<List<Version>> goesByIt =
                        same -> sorts(same).contains(sort) && !sorts(same).contains("");
                if (goesByIt.test(line.get(i))
                        && near.stream().filter(goesByIt).count()
                                > Math.max(sort.equals(VersionName.OTHER) ? 0 : 1, near.size() / 2)) {
                    habitual.add(version.name());
                }
            }
        }
    }

    private List<String> sorts(List<Version> same) {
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
     * The version of which a name that is none, such as 2.5.117 or "Shop 2.5", names a build. Of several in its series,
     * that is the one with the most numbers in common, and then the first.
     */
    Optional<String> versionOfBuild(String name) {
        if (isVersion(name)) {
            return Optional.empty();
        }
        VersionName build = of(name);
        ToIntFunction<String> inCommon = version -> (int) IntStream.range(
                        0, build.numbers().size())
                .takeWhile(place ->
                        build.numbers().get(place).equals(of(version).numbers().get(place)))
                .count();
        return versions.values().stream()
                .filter(version -> of(version).kind() != VersionName.Kind.WILDCARD
                        && of(version).hasItsSeriesIn(name))
                .filter(version -> !products.isProduct(build.product())
                        || build.product().isEmpty()
                        || of(version).product().equals(build.product()))
                .min(Comparator.comparingInt(inCommon).reversed().thenComparing(this::of, VersionName.ORDER));
    }

    boolean isCandidate(String name) {
        VersionName read = of(name);
        return !read.suffix().isEmpty() && read.kind() != VersionName.Kind.WILDCARD && !habitual.contains(name);
    }

    /** The version that stands for a name's release. With no name but several candidates', it is due with the last of them. */
    Version release(String name) {
        return releases.computeIfAbsent(name, unused -> {
            List<Version> same = byRelease.getOrDefault(key(name), List.of(new Version(name, null, false)));
            String first = same.get(0).name();
            boolean alone = same.stream().allMatch(version -> version.name().equals(first));
            return same.stream()
                    .filter(version -> habitual.contains(name)
                            ? version.name().equals(name)
                            : !isCandidate(version.name()) || (alone && !version.released()))
                    .min(Comparator.comparing((Version version) -> !version.released())
                            .thenComparing(version -> version.releaseDate() == null))
                    .orElseGet(() -> new Version(
                            Strings.CI.removeEnd(first, of(first).suffix()),
                            same.stream()
                                    .filter(version -> !version.released())
                                    .flatMap(version -> Stream.ofNullable(version.releaseDate()))
                                    .max(Comparator.naturalOrder())
                                    .orElse(null),
                            false,
                            same.stream().allMatch(Version::archived)));
        });
    }

    /** The same, but a candidate with a date ships on that day, and stands for itself. */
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

    boolean putsOff(String name) {
        Version version = release(name);
        return settings.putOffTo().stream().anyMatch(name::equalsIgnoreCase)
                || (!version.released()
                        && (of(name).kind() == VersionName.Kind.WILDCARD
                                ? version.releaseDate() == null
                                : NOT_NOW.matcher(name).matches()));
    }

    boolean fitsThePattern(String name) {
        return settings.releasePattern().isEmpty()
                || Stream.concat(Stream.of(name), spellings(name).stream())
                        .anyMatch(spelling -> settings.releasePattern().stream()
                                .anyMatch(glob -> FilenameUtils.wildcardMatch(spelling, glob, IOCase.INSENSITIVE)));
    }
}
