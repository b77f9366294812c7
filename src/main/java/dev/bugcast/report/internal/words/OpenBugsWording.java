package dev.bugcast.report.internal.words;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the open bugs that hold a release, and counts those that do not. */
public record OpenBugsWording(OpenBugs open) {
    public static final int MOST_NAMED = 5;

    /** An open bug with its standing, as a word and as a clause. */
    public record Listed(
            String key, @Nullable String severity, int daysOpen, String standing, boolean holds, String why) {}

    /** Those that break a limit today, worst first. */
    public static List<OpenBugs.Blocking> overTheLimit(Decision decision) {
        Set<String> keys = decision.criteria().stream()
                .filter(check -> check.toFix() > 0)
                .flatMap(check -> check.open().stream())
                .collect(Collectors.toSet());
        return decision.openBugs().blocking().stream()
                .filter(bug -> keys.contains(bug.key()))
                .toList();
    }

    /** The top bugs that a verdict to ship rests on having been put off, to end its sentence. */
    String putOff() {
        List<OpenBugs.Deferred> top =
                open.deferred().stream().filter(OpenBugs.Deferred::top).toList();
        String keys = Spelling.firstFew(top.stream().map(OpenBugs.Deferred::key).toList(), 3);
        return top.isEmpty()
                ? ""
                : ", with " + keys + " put off"
                        + (top.size() == 1 ? " to " + top.get(0).to() : "");
    }

    /** How many top bugs hold nothing, and why, with a leading space. Where none is top, it is of all severities that a criterion names. */
    String notCounted() {
        boolean anyTop = open.uncounted().stream().anyMatch(OpenBugs.Uncounted::top);
        Stream<OpenBugs.Uncounted> named = open.uncounted().stream().filter(bug -> bug.top() || !anyTop);
        String counts = Words.tally(named.map(OpenBugs.Uncounted::why), OpenBugsWording::why);
        return counts.isEmpty() ? "" : " Not counted: " + counts + ".";
    }

    /** Those that hold come first. */
    public List<Listed> all() {
        return Stream.concat(open.blocking().stream().map(OpenBugsWording::listed), uncounted())
                .toList();
    }

    Stream<Listed> uncounted() {
        return open.uncounted().stream()
                .sorted(Comparator.comparing(OpenBugs.Uncounted::why))
                .map(OpenBugsWording::listed);
    }

    public static String describe(OpenBugs.Blocking bug) {
        return describe(listed(bug));
    }

    static String describe(Listed bug) {
        return bug.key() + " (" + severity(bug.severity()) + ", "
                + (bug.daysOpen() == 0 ? "filed today" : "open for " + Words.count(bug.daysOpen(), "day")) + ", "
                + bug.why() + ")";
    }

    public static String severity(@Nullable String name) {
        return name == null ? "no severity" : Words.severity(name);
    }

    private static Listed listed(OpenBugs.Blocking bug) {
        String why = switch (bug.why()) {
            case PLANNED -> "planned for this release";
            case FOUND -> "found in this release";
            case UNPLANNED -> "neither planned nor put off";
        };
        return new Listed(bug.key(), bug.severity(), bug.daysOpen(), Spelling.word(bug.why()), true, why);
    }

    private static Listed listed(OpenBugs.Uncounted bug) {
        String why = switch (bug.why()) {
            case DEFERRED -> "put off to " + bug.to();
            case KNOWN -> "known: the previous release shipped with it";
            case ELSEWHERE -> "of another series or product";
            case OTHER_SEVERITY -> "shipWhen allows its severity";
        };
        return new Listed(bug.key(), bug.severity(), bug.daysOpen(), Spelling.word(bug.why()), false, why);
    }

    private static String why(OpenBugs.WhyNot why) {
        return switch (why) {
            case DEFERRED -> "put off";
            case KNOWN -> "older";
            case ELSEWHERE -> "elsewhere";
            case OTHER_SEVERITY -> "of other severities";
        };
    }
}
