package dev.bugcast.report;

import dev.bugcast.report.internal.words.Words;
import java.util.List;

/** A forecast in a few plain lines. The console, the Jira comment and the report all show this. */
public record Summary(String title, String verdict, List<Line> lines) {

    /** A label and its sentence or two. */
    public record Line(String label, String text) {
        /** Whether it says what to do or what has changed, which is what a message in a chat adds to the verdict. */
        public boolean isNews() {
            return label.equals(Words.TO_SETTLE) || label.equals(Words.BEFORE_SHIPPING) || label.startsWith("Since ");
        }

        boolean isWarning() {
            return label.equals(Words.WARNING);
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
