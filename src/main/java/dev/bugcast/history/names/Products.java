package dev.bugcast.history.names;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the names of products from code names. Both stand in front of a number, as in "Chess 2.5" and "Gum 2.5". */
public final class Products {
    /** Such as "sdk-v2.1.0" and "web@1.3". */
    private static final Pattern PACKAGE_TAG = Pattern.compile("\\p{L}[-_@/]v?\\d");

    /** The numbers of each release, by the words in front of it. */
    private final Map<String, Set<List<Integer>>> releases = new HashMap<>();

    private final Map<String, Set<List<Integer>>> series = new HashMap<>();
    private final Set<String> codeNames = new HashSet<>();

    public Products(List<String> versions) {
        Set<String> packages = new HashSet<>();
        for (String version : versions) {
            VersionName name = VersionName.of(version);
            if (name.isNumbered() && name.kind() != VersionName.Kind.WILDCARD) {
                releases.computeIfAbsent(name.product(), unused -> new HashSet<>())
                        .add(name.numbers());
                series.computeIfAbsent(name.product(), unused -> new HashSet<>())
                        .add(name.series());
                if (PACKAGE_TAG.matcher(version).find()) {
                    packages.add(name.product());
                }
            }
        }
        List<String> candidates = series.keySet().stream()
                .filter(words -> !words.isEmpty() && namesOneSeries(words))
                .toList();
        Set<List<Integer>> bare = series.getOrDefault("", Set.of());
        for (String words : candidates) {
            // Among bare numbers, a package's tag or a far-off number is rather another product's first version.
            boolean fitsIn = !packages.contains(words) && isNear(requireNonNull(series.get(words)), bare);
            if (bare.size() < candidates.size() || fitsIn) {
                codeNames.add(words);
            }
        }
    }

    /**
     * Whether a version's prefix is a code name for one series, so that only its number counts. An unknown prefix is a
     * code name if its series is next to that of another code name.
     */
    public boolean hasCodeName(VersionName name) {
        if (series.containsKey(name.product())) {
            return codeNames.contains(name.product());
        }
        return codeNames.size() > 1
                && codeNames.stream()
                        .flatMap(words -> requireNonNull(series.get(words)).stream())
                        .anyMatch(other -> areNeighbours(name.series(), other));
    }

    /** Whether a prefix names a product: it is no code name, and at least two releases have it. */
    public boolean isProduct(String words) {
        return !codeNames.contains(words)
                && releases.getOrDefault(words, Set.of()).size() > 1;
    }

    /**
     * Whether a prefix belongs to exactly one major.minor series, which no other such prefix shares as "Chess 1.0" and
     * "Ludo 1.0" do. If it has several releases, a neighbouring series must have such a prefix too.
     */
    private boolean namesOneSeries(String words) {
        Set<List<Integer>> own = requireNonNull(series.get(words));
        if (own.size() > 1) {
            return false;
        }
        List<Integer> number = own.iterator().next();
        List<List<Integer>> others = series.entrySet().stream()
                .filter(other -> !other.getKey().isEmpty()
                        && !other.getKey().equals(words)
                        && other.getValue().size() == 1)
                .flatMap(other -> other.getValue().stream())
                .toList();
        return !others.contains(number)
                && (requireNonNull(releases.get(words)).size() == 1
                        || others.stream().anyMatch(other -> areNeighbours(number, other)));
    }

    private static boolean isNear(Set<List<Integer>> some, Set<List<Integer>> others) {
        return some.stream()
                .anyMatch(one -> others.stream().anyMatch(other -> Math.abs(one.get(0) - other.get(0)) <= 1));
    }

    private static boolean areNeighbours(List<Integer> one, List<Integer> other) {
        int majors = Math.abs(one.get(0) - other.get(0));
        return majors == 1 || (majors == 0 && Math.abs(one.get(1) - other.get(1)) == 1);
    }
}
