package dev.bugcast.report;

import java.util.List;

/** A forecast in a few plain lines. The console, the Jira comment and the report all show this. */
public record Summary(String title, String verdict, List<Line> lines) {
    static final String WARNING = "Warning";

    /** A label and its sentence or two. */
    public record Line(String label, String text) {
        boolean isWarning() {
            return label.equals(WARNING);
        }
    }

    public String text() {
        StringBuilder text = new StringBuilder(Words.printable(title) + ": " + verdict + "\n");
        lines.forEach(line -> text.append("  ")
                .append(line.label())
                .append(": ")
                .append(Words.printable(line.text()))
                .append('\n'));
        return text.toString();
    }
}
