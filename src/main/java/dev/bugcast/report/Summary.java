package dev.bugcast.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A forecast in a few plain lines. The console, the Jira comment and the report all show this. */
public record Summary(String title, String verdict, List<Line> lines, int inFront) {
    /** A summary with no details. */
    public Summary(String title, String verdict, List<Line> lines) {
        this(title, verdict, lines, lines.size());
    }

    /** The lines that are always visible. */
    public List<Line> front() {
        return lines.subList(0, inFront);
    }

    /** The lines that are collapsed, where the medium allows it. */
    public List<Line> details() {
        return lines.subList(inFront, lines.size());
    }

    /** With one more line at the top. */
    public Summary leading(Line first) {
        return new Summary(
                title, verdict, Stream.concat(Stream.of(first), lines.stream()).toList(), inFront + 1);
    }

    /** A label and its sentence or two. */
    public record Line(String label, String text) {

        /** The report colours a check's line by its mark. */
        List<CheckLine.State> states() {
            return Stream.of(CheckLine.State.values())
                    .filter(state -> label.startsWith(state.mark()))
                    .toList();
        }
    }

    public String text() {
        return Words.printable(title) + ": " + Words.printable(verdict) + "\n" + text(front(), "  ")
                + (details().isEmpty() ? "" : "\n  Details\n" + text(details(), "    "));
    }

    private static String text(List<Line> some, String indent) {
        return some.stream()
                .map(line -> indent + Words.printable(line.label() + ": " + line.text()) + "\n")
                .collect(Collectors.joining());
    }
}
