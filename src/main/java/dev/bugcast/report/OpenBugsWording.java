package dev.bugcast.report;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Names the open bugs that hold a release, and counts those that do not. */
public record OpenBugsWording(OpenBugs open) {
    /** The most bugs that a report, a comment or a chat message lists by key. */
    public static final int MOST_NAMED = 5;

    /** The most keys in the headline, and in the one-line summary of accepted risks. */
    private static final int MOST_IN_FRONT = 3;

    private static final String ACCEPTED = "Accepted";

    /**
     * An open bug as a row of a list.
     *
     * @param standing why it does or does not block the release, as one word
     * @param holds whether it blocks the release
     * @param why the standing as a clause
     */
    public record Listed(
            String key, @Nullable String severity, int daysOpen, String standing, boolean holds, String why) {}

    /** The open bugs that break a limit today, worst first. */
    public static List<OpenBugs.Blocking> overTheLimit(Decision decision) {
        Set<String> keys = decision.criteria().stream()
                .filter(check -> check.toFix() > 0)
                .flatMap(check -> check.open().stream())
                .collect(Collectors.toSet());
        return decision.openBugs().blocking().stream()
                .filter(bug -> keys.contains(bug.key()))
                .toList();
    }

    /**
     * The clause that ends a ship headline by naming the top-severity bugs that were deferred or closed without a fix.
     */
    String leftUnfixed() {
        List<OpenBugs.Deferred> putOff =
                open.deferred().stream().filter(OpenBugs.Deferred::top).toList();
        List<OpenBugs.ClosedUnfixed> closed = open.closedUnfixed();
        List<String> clauses = new ArrayList<>();
        if (!putOff.isEmpty()) {
            clauses.add(firstKeys(putOff.stream().map(OpenBugs.Deferred::key)) + " put off"
                    + (putOff.size() == 1 ? " to " + putOff.get(0).to() : ""));
        }
        if (!closed.isEmpty()) {
            clauses.add(firstKeys(closed.stream().map(OpenBugs.ClosedUnfixed::key)) + " closed "
                    + (closed.size() == 1 ? "as " + closed.get(0).resolution() : "unfixed"));
        }
        return clauses.isEmpty() ? "" : ", with " + String.join(", and ", clauses);
    }

    private static String firstKeys(Stream<String> keys) {
        return Spelling.firstFew(keys.toList(), MOST_IN_FRONT);
    }

    /** The line on accepted risks: a single one with who and why, several by their keys only. */
    Optional<Summary.Line> acceptedLine() {
        List<OpenBugs.Accepted> accepted = open.accepted();
        if (accepted.size() < 2) {
            return accepted.stream().map(OpenBugsWording::line).findFirst();
        }
        return Optional.of(new Summary.Line(
                ACCEPTED,
                firstKeys(accepted.stream().map(OpenBugs.Accepted::key)) + "; the details say by whom, and why."));
    }

    /** The accepted risks in full, where {@link #acceptedLine} gives only their keys. */
    List<Summary.Line> acceptedInFull() {
        return open.accepted().size() < 2 ? List.of() : acceptedLines();
    }

    List<Summary.Line> acceptedLines() {
        return open.accepted().stream().map(OpenBugsWording::line).toList();
    }

    private static Summary.Line line(OpenBugs.Accepted risk) {
        String severity = risk.severity() == null ? "" : " (" + severity(risk.severity()) + ")";
        return new Summary.Line(
                ACCEPTED,
                risk.key() + severity + ", by " + risk.by() + ": "
                        + Strings.CS.appendIfMissing(risk.why(), ".", "!", "?"));
    }

    /**
     * A sentence, with a leading space, that counts the uncounted top-severity bugs by reason. If none is top, it
     * counts all uncounted bugs.
     */
    String notCounted() {
        boolean anyTop = open.uncounted().stream().anyMatch(OpenBugs.Uncounted::top);
        Stream<OpenBugs.Uncounted> named = open.uncounted().stream().filter(bug -> bug.top() || !anyTop);
        String counts = Words.tally(named.map(OpenBugs.Uncounted::why), OpenBugsWording::why);
        return counts.isEmpty() ? "" : " Not counted: " + counts + ".";
    }

    /** All open bugs, the blocking ones first. */
    public List<Listed> all() {
        return Stream.concat(open.blocking().stream().map(OpenBugsWording::listed), uncounted())
                .toList();
    }

    Stream<Listed> uncounted() {
        return open.uncounted().stream()
                .sorted(Comparator.comparing(OpenBugs.Uncounted::why))
                .map(OpenBugsWording::listed);
    }

    static String describe(OpenBugs.Blocking bug) {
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
            case ACCEPTED -> "its risk is accepted";
            case DEFERRED -> "put off to " + bug.to();
            case KNOWN -> "known: the previous release shipped with it";
            case ELSEWHERE -> "of another series or product";
            case OTHER_SEVERITY -> "shipWhen allows its severity";
        };
        return new Listed(bug.key(), bug.severity(), bug.daysOpen(), Spelling.word(bug.why()), false, why);
    }

    private static String why(OpenBugs.WhyNot why) {
        return switch (why) {
            case ACCEPTED -> "accepted";
            case DEFERRED -> "put off";
            case KNOWN -> "older";
            case ELSEWHERE -> "elsewhere";
            case OTHER_SEVERITY -> "of other severities";
        };
    }
}
