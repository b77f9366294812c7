package dev.bugcast.forecast;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one caller wants to know about shipping, beyond the project's settings.
 *
 * @param shipOn null for the version's own date
 * @param atTheGate whether the release would go out at once, whatever date its version has
 */
public record ShipQuestion(
        @Nullable LocalDate shipOn, @Nullable Change whatIf, boolean atTheGate) {
    public static final ShipQuestion NONE = new ShipQuestion(null, null, false);

    /** More people, or fewer, from today until the ship day, and days by which that is put off. */
    public record Change(int testers, int fixers, int delay) {}
}
