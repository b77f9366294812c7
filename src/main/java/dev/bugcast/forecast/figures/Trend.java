package dev.bugcast.forecast.figures;

import dev.bugcast.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The whole project's last 91 days against the 91 before.
 *
 * @param open at the end of each stretch, as is {@code openBefore}; null where the data do not say what is resolved
 */
public record Trend(
        Direction direction,
        int filed,
        int filedBefore,
        @Nullable Integer open,
        @Nullable Integer openBefore) {
    public static final int DAYS = 91;

    /** Steady, unless the change is beyond the project's usual scatter. */
    public enum Direction {
        BETTER,
        STEADY,
        WORSE;

        public String word() {
            return Spelling.word(this);
        }
    }
}
