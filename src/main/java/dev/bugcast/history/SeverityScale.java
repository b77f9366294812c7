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
 * One project's severities. Which of them are top follows from their order and their names, so that filing a worse bug
 * lets no other pass. The one exception is High, which is top for as long as nothing worse is known to exist.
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

    /** From this share of the bugs with a severity, a team that knows only top ones still ranks its bugs. */
    private static final double USUALLY_RANKED = 0.75;

    private static final double HARDLY_EVER = 0.05;

    private final List<String> order;
    private final Map<String, Integer> inUse;
    private final Set<String> seconds;
    private final boolean highIsTop;
    private final boolean ranksItsBugs;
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

    private SeverityScale(List<String> order, Map<String, Integer> inUse, Set<String> seconds) {
        this.order =
                order.stream().filter(name -> !SeverityLevel.isNotSet(name)).toList();
        this.inUse = inUse;
        this.seconds = seconds;
        this.highIsTop =
                Stream.concat(this.order.stream(), inUse.keySet().stream()).noneMatch(SeverityLevel::meansTop)
                        && this.order.stream().limit(1).allMatch(name -> isHigh(name) || isMild(name));
        // A team that labels only its blockers says by the lack of a label that a bug is none.
        boolean hasLowerOnes = inUse.keySet().stream().anyMatch(name -> rank(name) == Rank.LOWER);
        this.ranksItsBugs = shareSet(inUse) >= (hasLowerOnes ? HARDLY_EVER : USUALLY_RANKED);
    }

    /** Collects the severities of a project's bugs. */
    public static final class Survey {
        private final Map<String, Integer> bugs = new TreeMap<>();
        private final Set<String> seconds = new TreeSet<>();

        public void add(Triage bug) {
            bugs.merge(requireNonNullElse(bug.severity(), ""), 1, Integer::sum);
            if (bug.secondSeverity() != null) {
                seconds.add(bug.secondSeverity());
            }
        }

        /** The order has the worst first, and is empty where neither the tracker nor the settings give one. */
        public SeverityScale scale(List<String> order) {
            return new SeverityScale(order, bugs, seconds);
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

    /** A list that may run either way, worst first. Where its names do not show which way it runs, it is taken as it is. */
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

    /** Above 0 where the names mostly get milder from one to the next, below where they get worse, and 0 where they do not say. */
    public static int direction(List<String> listed) {
        List<SeverityLevel> levels =
                listed.stream().flatMap(name -> SeverityLevel.of(name).stream()).toList();
        return IntStream.range(1, levels.size())
                .map(i -> Integer.signum(levels.get(i).compareTo(levels.get(i - 1))))
                .sum();
    }

    /** Names that have no order of their own, as labels have none, by their meaning. Empty if even the worst is a mild one. */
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
        return order.isEmpty() && shareSet(inUse) < HARDLY_EVER;
    }

    public boolean isOrdered() {
        return !order.isEmpty();
    }

    public Rank rank(@Nullable String severity) {
        return ranks.computeIfAbsent(requireNonNullElse(severity, ""), this::rankOf);
    }

    /** A site's order may hold several scales one after another, so a name that means something is not lifted by one below it. */
    private Rank rankOf(String name) {
        if (SeverityLevel.isNotSet(name)) {
            return Rank.NOT_SET;
        }
        int place = place(name);
        Optional<SeverityLevel> level = SeverityLevel.of(name);
        if (place == 0 || level.isPresent()) {
            boolean worstKnown = highIsTop && isHigh(name) && place < 0;
            return place == 0 || SeverityLevel.meansTop(name) || worstKnown ? Rank.TOP : Rank.LOWER;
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

    /** "critical" is also "Critical 🔥". */
    private static boolean isSame(String one, String other) {
        return one.equalsIgnoreCase(other)
                || (!Translations.plain(one).isEmpty()
                        && Translations.plain(one).equals(Translations.plain(other)));
    }

    /** When in doubt, it does. */
    public boolean countsAsTop(@Nullable String severity) {
        Rank rank = rank(severity);
        return rank == Rank.TOP || rank == Rank.UNRANKED || (rank == Rank.NOT_SET && ranksItsBugs);
    }

    /** Takes empty text for a bug with no severity. */
    public Comparator<String> worstFirst() {
        Comparator<String> anew = Comparator.<String, Rank>comparing(this::rank)
                .thenComparingInt(name -> place(name) < 0 ? order.size() : place(name))
                .thenComparing(SeverityLevel.WORST_FIRST);
        // Thousands of bugs share a few names, which are slow to read.
        return (one, other) -> compared.computeIfAbsent(List.of(one, other), unused -> anew.compare(one, other));
    }

    /** The order, the names in use, and without an order the rest of the default scale that they are on. Worst first. */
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

    /** The default scale that most bugs are on. High, Medium and Low are common to too many to show one. */
    private List<String> scheme() {
        int bugs = inUse.values().stream().mapToInt(Integer::intValue).sum();
        for (List<String> scheme : SCHEMES) {
            List<String> used = scheme.stream().filter(inUse::containsKey).toList();
            int onIt =
                    used.stream().mapToInt(name -> inUse.getOrDefault(name, 0)).sum();
            if (2 * onIt > bugs && !List.of("High", "Medium", "Low").containsAll(used)) {
                return scheme;
            }
        }
        return List.of();
    }

    /** Whether no bug of these severities means that there is none, and not that the tracker calls them something else. */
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
     * What a criterion's names come to: {@link #TOP} stands for the top severities, and any other name for itself and
     * the worse ones. Either of a bug's severities may be one of them.
     */
    public SeveritySet select(List<String> asked) {
        if (asked.isEmpty()) {
            return SeveritySet.ALL;
        }
        Map<String, Boolean> seen = new ConcurrentHashMap<>();
        Function<String, Boolean> isAsked = name ->
                asked.stream().anyMatch(other -> other.equals(TOP) ? countsAsTop(name) : isAtLeast(name, other));
        Predicate<String> has = severity -> seen.computeIfAbsent(severity, isAsked);
        Stream<String> worse = Stream.concat(inUse.keySet().stream(), seconds.stream())
                .filter(name -> !asked.contains(TOP) && has.test(name));
        return new SeveritySet(
                Stream.concat(asked.stream(), worse).distinct().toList(),
                (first, second) -> has.test(requireNonNullElse(first, "")) || (second != null && has.test(second)));
    }

    /** By the order where it has both, and otherwise by what the names mean. */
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
        return second != null
                        && countsAsTop(second)
                        && (rank(first) != Rank.TOP || SeverityLevel.WORST_FIRST.compare(second, first) < 0)
                ? second
                : bug.severity();
    }

    /** The same names for people to read: {@link #TOP} gives way to the top severities, where any is known. */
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
