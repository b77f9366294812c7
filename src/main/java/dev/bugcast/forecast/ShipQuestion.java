package dev.bugcast.forecast;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one caller wants to know about shipping, beyond the project's settings.
 *
 * @param shipOn null for the version's own date
 */
public record ShipQuestion(
        @Nullable LocalDate shipOn, @Nullable Change whatIf) {
    public static final ShipQuestion NONE = new ShipQuestion(null, null);

    /** More people, or fewer, from today until the ship day, and days by which that is put off. */
    public record Change(int testers, int fixers, int delay) {}
}
