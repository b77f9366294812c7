package dev.bugcast.report.internal.words;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.report.Summary.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the open bugs that hold a release, and those that would. */
public record OpenBugsWording(Decision decision) {
    public static final int MOST_NAMED = 5;

    /** Those that break a limit today, worst first. */
    public List<OpenBugs.Blocking> overTheLimit() {
        Set<String> keys = decision.criteria().stream()
                .filter(check -> check.toFix() > 0)
                .flatMap(check -> check.open().stream())
                .collect(Collectors.toSet());
        return decision.openBugs().blocking().stream()
                .filter(bug -> keys.contains(bug.key()))
                .toList();
    }

    /** What a verdict to ship rests on, to end its first sentence. Empty text where it rests on nothing. */
    String provisos() {
        List<String> open = decision.criteria().stream()
                .filter(check ->
                        check.toFix() > 0 && check.toFix() == check.open().size())
                .flatMap(check -> check.open().stream())
                .distinct()
                .toList();
        List<String> deferred = decision.openBugs().deferred().stream()
                .filter(OpenBugs.Deferred::top)
                .map(bug -> bug.key() + " (" + severity(bug.severity()) + ", to " + bug.to() + ")")
                .toList();
        return (open.isEmpty() ? "" : ", which takes closing " + Spelling.firstFew(open, MOST_NAMED) + " by then")
                + (deferred.isEmpty()
                        ? ""
                        : ", not counting " + (deferred.size() == 1 ? "one that was" : deferred.size() + " that were")
                                + " put off: " + Spelling.firstFew(deferred, 2 * MOST_NAMED));
    }

    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        List<String> blocking =
                overTheLimit().stream().map(OpenBugsWording::describe).toList();
        if (!blocking.isEmpty()) {
            lines.add(new Line("Blocking", Spelling.firstFew(blocking, MOST_NAMED) + "."));
        }
        OpenBugs open = decision.openBugs();
        List<String> others = new ArrayList<>();
        List<String> deferred = open.deferred().stream()
                .filter(bug -> !(bug.top() && decision.verdict() == Decision.Verdict.SHIP))
                .map(bug -> bug.key() + " (" + severity(bug.severity()) + ", put off to " + bug.to() + ")")
                .toList();
        if (!deferred.isEmpty()) {
            others.add(Spelling.firstFew(deferred, MOST_NAMED));
        }
        uncounted(open)
                .filter(text -> decision.verdict() == Decision.Verdict.SHIP || open.known() > 0)
                .ifPresent(others::add);
        if (!others.isEmpty()) {
            lines.add(new Line("Open, but not counted", String.join("; ", others) + "."));
        }
        return lines;
    }

    public static String describe(OpenBugs.Blocking bug) {
        return bug.key() + " (" + severity(bug.severity()) + ", " + age(bug) + ", " + why(bug) + ")";
    }

    public static String severity(@Nullable String name) {
        return name == null ? "no severity" : Words.severity(name);
    }

    public static String age(OpenBugs.Blocking bug) {
        return bug.daysOpen() == 0 ? "filed today" : "open for " + Words.count(bug.daysOpen(), "day");
    }

    public static String why(OpenBugs.Blocking bug) {
        return switch (bug.why()) {
            case PLANNED -> "planned for this release";
            case FOUND -> "found in this release";
            case UNPLANNED -> "neither planned nor put off";
        };
    }

    /** How many hold nothing, and why. */
    public static Optional<String> uncounted(OpenBugs open) {
        return open.uncounted().stream()
                .collect(Collectors.groupingBy(OpenBugs.Uncounted::why, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> each.getValue() + " " + why(each.getKey()))
                .reduce((one, other) -> one + ", " + other);
    }

    public static String why(OpenBugs.WhyNot why) {
        return switch (why) {
            case DEFERRED -> "put off";
            case KNOWN -> "known since before the last release";
            case ELSEWHERE -> "in other versions";
            case OTHER_SEVERITY -> "allowed by shipWhen";
        };
    }

    /** Every open bug that is listed, those that hold first. */
    public List<Listed> all() {
        OpenBugs open = decision.openBugs();
        return Stream.concat(
                        open.blocking().stream()
                                .map(bug -> new Listed(
                                        bug.key(),
                                        bug.severity(),
                                        bug.daysOpen(),
                                        Spelling.word(bug.why()),
                                        true,
                                        "holds it: " + why(bug))),
                        open.uncounted().stream()
                                .sorted(Comparator.comparing(OpenBugs.Uncounted::why))
                                .map(bug -> new Listed(
                                        bug.key(),
                                        bug.severity(),
                                        bug.daysOpen(),
                                        Spelling.word(bug.why()),
                                        false,
                                        "does not hold it: " + why(bug.why())
                                                + (bug.to() == null ? "" : " to " + bug.to()))))
                .toList();
    }

    /** An open bug with its standing, as a word and as a clause. */
    public record Listed(
            String key, @Nullable String severity, int daysOpen, String standing, boolean holds, String why) {}
}
