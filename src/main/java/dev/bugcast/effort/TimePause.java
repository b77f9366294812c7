package dev.bugcast.effort;

import dev.bugcast.BadInputException;
import java.util.List;
import java.util.Locale;

/** The longest gap between a person's records that still counts as work. */
public sealed interface TimePause {
    /** As bugs run out, a tester can go weeks without filing one. A shorter pause takes that for leaving the team. */
    Fixed DEFAULT = new Fixed(21);

    Fixed NONE = new Fixed(Integer.MAX_VALUE);
    Auto AUTO = new Auto();

    /** The values that {@code auto} chooses from. */
    List<Fixed> CANDIDATES = List.of(new Fixed(1), new Fixed(3), new Fixed(7), new Fixed(14), new Fixed(28), NONE);

    /** A number of days, or no limit. */
    record Fixed(int days) implements TimePause {
        public Fixed {
            if (days < 1) {
                throw new BadInputException("the Time-Pause must be at least 1 day, not " + days);
            }
        }

        public boolean isLimited() {
            return days != Integer.MAX_VALUE;
        }

        @Override
        public String toString() {
            return isLimited() ? Integer.toString(days) : "none";
        }
    }

    /** Whichever candidate gives the best least-squares fit. */
    record Auto() implements TimePause {
        @Override
        public String toString() {
            return "auto";
        }
    }

    static TimePause parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.matches("\\d{1,5}")) {
            return new Fixed(Integer.parseInt(word));
        }
        return switch (word) {
            case "auto" -> AUTO;
            case "none" -> NONE;
            default ->
                throw new BadInputException(
                        "the Time-Pause must be a whole number of days, auto or none, not \"" + text + "\"");
        };
    }
}
