package dev.bugcast.report;

import org.jspecify.annotations.Nullable;

/**
 * One line of the checklist. The comment, the terminal, the report, chat and the forecast object all draw these.
 *
 * @param kind the criterion's name in {@code shipWhen}, or "tested"
 * @param action what would settle it; empty where there is nothing to do
 */
public record CheckLine(
        String kind,
        State state,
        String label,
        String text,
        @Nullable Double chance,
        String action) {
    /** From the worst to the best. */
    public enum State {
        FAILS("✘"),
        UNSURE("?"),
        PASSES("✔");

        private final String mark;

        State(String mark) {
            this.mark = mark;
        }

        String mark() {
            return mark;
        }
    }

    Summary.Line line() {
        return new Summary.Line(state.mark() + " " + label, text);
    }
}
