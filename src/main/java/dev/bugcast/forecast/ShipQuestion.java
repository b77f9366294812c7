package dev.bugcast.forecast;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one caller wants to know about shipping, beyond the project's settings.
 *
 * @param shipOn null for the version's own date
 * @param whatIfs each is a case of its own
 * @param atTheGate whether the release would go out at once, whatever date its version has
 */
public record ShipQuestion(@Nullable LocalDate shipOn, List<Change> whatIfs, boolean atTheGate) {
    public static final ShipQuestion NONE = on(null);

    /** More people, or fewer, from today until the ship day, and days by which that is put off. */
    public record Change(int testers, int fixers, int delay) {}

    public ShipQuestion {
        whatIfs = List.copyOf(whatIfs);
    }

    public static ShipQuestion on(@Nullable LocalDate day) {
        return new ShipQuestion(day, List.of(), false);
    }
}
