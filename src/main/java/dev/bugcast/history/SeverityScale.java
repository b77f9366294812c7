package dev.bugcast.history;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.Translations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One project's severities, and which of them are top (release-blocking). That follows from their order and names, not
 * from the bugs on file, so filing a worse bug never demotes another. The exception is High, which is top as long as no
 * worse severity is known.
 */
public final class SeverityScale {
    /** In a setting, stands for the top severities. */
    public static final String TOP = "top";

    /** The trackers' default scales. A project may simply have had no bug of some rank yet. */
    private static final List<List<String>> SCHEMES = List.of(
            List.of("Blocker", "Critical", "Major", "Minor", "Trivial"),
            List.of("Highest", "High", "Medium", "Low", "Lowest"),
            List.of("Immediate", "Urgent", "High", "Normal", "Low"),
            List.of("P0", "P1", "P2", "P3", "P4"));

    /**
     * Where only top severities are in use, the share of bugs that must have one for a bug with none to count as top.
     */
    private static final double USUALLY_SET_SHARE = 0.75;

    /** Below this share of bugs with a severity, the team is taken not to use severities. */
    private static final double UNUSED_SHARE = 0.05;

    private final List<String> order;
    private final Map<String, Integer> inUse;
    /** The values in use of {@link Triage#secondSeverity}. */
    private final Set<String> secondSeverities;

    private final boolean highIsTop;
    private final boolean unsetCountsAsTop;
    private final Map<String, Rank> ranks = new ConcurrentHashMap<>();
    private final Map<List<String>, Integer> compared = new ConcurrentHashMap<>();

    /** From the most to the least worrying. */
    public enum Rank {
        TOP,
        /** A name that neither the order nor its meaning places. */
        UNRANKED,
        /** No severity at all. */
        NOT_SET,
        LOWER
    }

    private SeverityScale(List<String> order, Map<String, Integer> inUse, Set<String> secondSeverities) {
        this.order =
                order.stream().filter(name -> !SeverityLevel.isNotSet(name)).toList();
        this.inUse = inUse;
        this.secondSeverities = secondSeverities;
        this.highIsTop =
                Stream.concat(this.order.stream(), inUse.keySet().stream()).noneMatch(SeverityLevel::meansTop)
                        && this.order.stream().limit(1).allMatch(name -> isHigh(name) || isMild(name));
        // A team that labels only its blockers says by the lack of a label that a bug is none.
        boolean hasLowerOnes = inUse.keySet().stream().anyMatch(name -> rank(name) == Rank.LOWER);
        this.unsetCountsAsTop = shareSet(inUse) >= (hasLowerOnes ? UNUSED_SHARE : USUALLY_SET_SHARE);
    }

    /** Collects the severities of a project's bugs. */
    public static final class Survey {
        private final Map<String, Integer> bugs = new TreeMap<>();
        private final Set<String> secondSeverities = new TreeSet<>();

        public void add(Triage bug) {
            bugs.merge(requireNonNullElse(bug.severity(), ""), 1, Integer::sum);
            if (bug.secondSeverity() != null) {
                secondSeverities.add(bug.secondSeverity());
            }
        }

        /** The order has the worst first, and is empty where neither the tracker nor the settings give one. */
        public SeverityScale scale(List<String> order) {
            return new SeverityScale(order, bugs, secondSeverities);
        }
    }

    private static double shareSet(Map<String, Integer> counts) {
        int all = 0;
        int set = 0;
        for (Map.Entry<String, Integer> each : counts.entrySet()) {
            all += each.getValue();
            set += SeverityLevel.isNotSet(each.getKey()) ? 0 : each.getValue();
        }
        return all == 0 ? 1 : (double) set / all;
    }

    /**
     * Orders a tracker's list worst first, reversing it if its names show that it runs the other way. Empty if the list
     * turns out not to be ordered by severity.
     */
    public static List<String> worstFirst(List<String> listed) {
        List<String> names = new ArrayList<>(listed);
        if (direction(listed) < 0) {
            Collections.reverse(names);
        }
        // A list that still opens with a mild name is in no order of severity.
        boolean anySevere = names.stream()
                .anyMatch(name -> !isMild(name) && SeverityLevel.of(name).isPresent());
        return anySevere && isMild(names.get(0)) ? List.of() : names;
    }

    /**
     * Above 0 where the names mostly get milder from one to the next, below where they get worse, and 0 where they do
     * not say.
     */
    public static int direction(List<String> listed) {
        List<SeverityLevel> levels =
                listed.stream().flatMap(name -> SeverityLevel.of(name).stream()).toList();
        return IntStream.range(1, levels.size())
                .map(i -> Integer.signum(levels.get(i).compareTo(levels.get(i - 1))))
                .sum();
    }

    /** Sorts unordered names, such as labels, worst first by their meaning. Empty if none is High or worse. */
    public static List<String> byMeaning(Collection<String> names) {
        List<String> known = names.stream()
                .filter(name -> SeverityLevel.of(name).isPresent())
                .distinct()
                .sorted(SeverityLevel.WORST_FIRST)
                .toList();
        return known.stream().allMatch(SeverityScale::isMild) ? List.of() : known;
    }

    private static boolean isMild(String name) {
        return SeverityLevel.of(name)
                .filter(level -> level.compareTo(SeverityLevel.HIGH) > 0)
                .isPresent();
    }

    private static boolean isHigh(String name) {
        return SeverityLevel.of(name).equals(Optional.of(SeverityLevel.HIGH));
    }

    /** The names of the default scales, against which a misspelling can be told before any bug has that severity. */
    public static List<String> usualNames() {
        return SCHEMES.stream()
                .flatMap(List::stream)
                .filter(name -> !name.matches("P\\d"))
                .distinct()
                .toList();
    }

    /** Whether the team has no scale, and hardly ever gives a bug a severity. */
    public boolean isUnused() {
        return order.isEmpty() && shareSet(inUse) < UNUSED_SHARE;
    }

    public boolean isOrdered() {
        return !order.isEmpty();
    }

    public Rank rank(@Nullable String severity) {
        return ranks.computeIfAbsent(requireNonNullElse(severity, ""), this::rankOf);
    }

    /**
     * Ranks a name by its meaning if it has one, and otherwise by the next known name below it in the order. Meaning
     * comes first because a site's order may hold several scales, one after another.
     */
    private Rank rankOf(String name) {
        if (SeverityLevel.isNotSet(name)) {
            return Rank.NOT_SET;
        }
        int place = place(name);
        Optional<SeverityLevel> level = SeverityLevel.of(name);
        if (place == 0) {
            return Rank.TOP;
        }
        if (level.isPresent()) {
            boolean worstKnown = highIsTop && isHigh(name) && place < 0;
            return SeverityLevel.meansTop(name) || worstKnown ? Rank.TOP : Rank.LOWER;
        }
        if (place < 0) {
            return Rank.UNRANKED;
        }
        Optional<String> below = order.stream()
                .skip(place)
                .filter(each -> SeverityLevel.of(each).isPresent())
                .findFirst();
        return below.filter(SeverityLevel::meansTop).isPresent() ? Rank.TOP : Rank.LOWER;
    }

    private int place(String name) {
        return IntStream.range(0, order.size())
                .filter(i -> isSame(order.get(i), name))
                .findFirst()
                .orElse(-1);
    }

    /** Compares names without regard to case or decoration: "critical" equals "Critical 🔥". */
    private static boolean isSame(String one, String other) {
        return one.equalsIgnoreCase(other)
                || (!Translations.plain(one).isEmpty()
                        && Translations.plain(one).equals(Translations.plain(other)));
    }

    /**
     * Whether a severity counts as top. To be safe, an unranked one does, and so does none in a team that sets
     * severities.
     */
    public boolean countsAsTop(@Nullable String severity) {
        Rank rank = rank(severity);
        return rank == Rank.TOP || rank == Rank.UNRANKED || (rank == Rank.NOT_SET && unsetCountsAsTop);
    }

    /** Orders severities from the worst. Pass the empty string for a bug with no severity. */
    public Comparator<String> worstFirst() {
        Comparator<String> uncached = Comparator.<String, Rank>comparing(this::rank)
                .thenComparingInt(name -> place(name) < 0 ? order.size() : place(name))
                .thenComparing(SeverityLevel.WORST_FIRST);
        // Cached: thousands of bugs share a few names, and parsing a name is slow.
        return (one, other) -> compared.computeIfAbsent(List.of(one, other), unused -> uncached.compare(one, other));
    }

    /**
     * All known severities, worst first: those in use, and those of the order or else of the matching default scale.
     */
    public List<String> names() {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.addAll(inUse.keySet());
        names.addAll(order.isEmpty() ? scheme() : order);
        return names.stream()
                .filter(name -> rank(name) != Rank.NOT_SET)
                .sorted(worstFirst())
                .toList();
    }

    public List<String> names(Rank rank) {
        return names().stream().filter(name -> rank(name) == rank).toList();
    }

    /** The default scale that covers most bugs; empty if none does. High, Medium and Low alone identify no scale. */
    private List<String> scheme() {
        int bugs = inUse.values().stream().mapToInt(Integer::intValue).sum();
        for (List<String> scheme : SCHEMES) {
            List<String> used = scheme.stream().filter(inUse::containsKey).toList();
            int bugsOnScheme =
                    used.stream().mapToInt(name -> inUse.getOrDefault(name, 0)).sum();
            if (2 * bugsOnScheme > bugs && !List.of("High", "Medium", "Low").containsAll(used)) {
                return scheme;
            }
        }
        return List.of();
    }

    /**
     * Whether any of these severities exists in this tracker, so that a count of zero is real and not a mismatch of
     * names.
     */
    public boolean couldHave(List<String> asked) {
        List<String> known = new ArrayList<>(names());
        for (List<String> scheme : SCHEMES) {
            if (order.isEmpty()
                    && scheme.stream().anyMatch(name -> inUse.keySet().stream().anyMatch(name::equalsIgnoreCase))) {
                known.addAll(scheme);
            }
        }
        return asked.isEmpty()
                || asked.stream()
                        .anyMatch(name -> name.equals(TOP) || known.stream().anyMatch(other -> isSame(other, name)));
    }

    /**
     * Resolves a criterion's severity names: {@link #TOP} means the top severities, and any other name means itself and
     * all worse ones. A bug matches by its first or its second severity.
     */
    public SeveritySet select(List<String> asked) {
        if (asked.isEmpty()) {
            return SeveritySet.ALL;
        }
        Map<String, Boolean> seen = new ConcurrentHashMap<>();
        Function<String, Boolean> isAsked = name ->
                asked.stream().anyMatch(other -> other.equals(TOP) ? countsAsTop(name) : isAtLeast(name, other));
        Predicate<String> has = severity -> seen.computeIfAbsent(severity, isAsked);
        Stream<String> worse = Stream.concat(inUse.keySet().stream(), secondSeverities.stream())
                .filter(name -> !asked.contains(TOP) && has.test(name));
        return new SeveritySet(
                Stream.concat(asked.stream(), worse).distinct().toList(),
                (first, second) -> has.test(requireNonNullElse(first, "")) || (second != null && has.test(second)));
    }

    /**
     * Whether a severity is at least as bad as another: by the order if it has both, and otherwise by their meaning.
     */
    private boolean isAtLeast(String name, String mildest) {
        if (isSame(name, mildest) || !isRanked(name) || !isRanked(mildest)) {
            return isSame(name, mildest);
        }
        if (place(name) >= 0 && place(mildest) >= 0) {
            return place(name) < place(mildest);
        }
        SeverityLevel level =
                SeverityLevel.of(name).orElse(rank(name) == Rank.TOP ? SeverityLevel.BLOCKER : SeverityLevel.LOWEST);
        return level.compareTo(SeverityLevel.of(mildest).orElse(SeverityLevel.CRITICAL)) <= 0;
    }

    /** The names that a project's filter needs, to count the same bugs as a set. */
    public List<String> namesIn(SeveritySet set) {
        Stream<String> included =
                inUse.keySet().stream().filter(name -> set.includes().test(name, null));
        return set.isAll()
                ? List.of()
                : Stream.concat(set.asked().stream(), included).distinct().toList();
    }

    /** The severity to show for a bug: its second, where that is the worse. */
    public @Nullable String worse(Triage bug) {
        String second = bug.secondSeverity();
        String first = requireNonNullElse(bug.severity(), "");
        if (second == null || !countsAsTop(second)) {
            return bug.severity();
        }
        boolean secondIsWorse = rank(first) != Rank.TOP || SeverityLevel.WORST_FIRST.compare(second, first) < 0;
        return secondIsWorse ? second : bug.severity();
    }

    /** The names for display, with {@link #TOP} replaced by the top severities where any is known. */
    public List<String> spelt(List<String> asked) {
        List<String> top = names(Rank.TOP);
        return asked.stream()
                .flatMap(name -> name.equals(TOP) && !top.isEmpty() ? top.stream() : Stream.of(name))
                .distinct()
                .toList();
    }

    public boolean isRanked(@Nullable String severity) {
        return rank(severity) == Rank.TOP || rank(severity) == Rank.LOWER;
    }
}
