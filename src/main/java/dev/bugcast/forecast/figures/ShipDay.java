package dev.bugcast.forecast.figures;

import dev.bugcast.history.DateReleases;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a release would ship with on one day.
 *
 * @param newBugs filed after the as-of date, up to and including this one
 * @param openBugs filed and not resolved at the end of it; null where the data do not say which bugs are resolved
 * @param escapes filed in the 90 days after it; null where releases go by dates and no bug is marked as found in
 *     production
 */
public record ShipDay(
        LocalDate date,
        Range newBugs,
        @Nullable Range openBugs,
        @Nullable Range escapes) {
    public static final int ESCAPE_DAYS = DateReleases.ESCAPE_DAYS;
}
