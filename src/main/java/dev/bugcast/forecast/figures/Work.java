package dev.bugcast.forecast.figures;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The issues other than bugs that are planned for a release and not done.
 *
 * @param keys oldest first
 * @param doneBy when all will be, with what gets added meanwhile; null where the team has finished too few to show a
 *     pace
 */
public record Work(List<String> keys, @Nullable When<LocalDate> doneBy) {
    public Work {
        keys = List.copyOf(keys);
    }

    public int unfinished() {
        return keys.size();
    }

    /** Whether some will probably be open at the end of a day. */
    public boolean outlasts(LocalDate day, LocalDate today) {
        return !keys.isEmpty()
                && (doneBy == null
                        ? !day.isAfter(today)
                        : requireNonNullElse(doneBy.p50(), LocalDate.MAX).isAfter(day));
    }
}
