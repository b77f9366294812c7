package dev.bugcast.forecast.figures;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What an earlier release really shipped with, and what followed. Open bugs are null where the data do not tell. */
public record EarlierRelease(
        String release, LocalDate shipped, @Nullable Integer openBugs, int escapes) {}
