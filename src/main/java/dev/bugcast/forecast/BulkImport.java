package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.IntStream;

/** A day with far more bugs than testing could find, and the number that a usual day near it has. */
record BulkImport(LocalDate day, int bugs, int usual) {
    /** An import has at least this many bugs, and this many times the usual. */
    private static final int SMALLEST = 20;

    private static final int FACTOR = 8;
    private static final int NEARBY_DAYS = 14;

    static Optional<BulkImport> on(DailySeries days, int day) {
        int count = days.bugsOn(day);
        if (count < SMALLEST) {
            return Optional.empty();
        }
        int[] nearby = IntStream.rangeClosed(
                        Math.max(0, day - NEARBY_DAYS), Math.min(days.length() - 1, day + NEARBY_DAYS))
                .filter(other -> other != day && days.bugsOn(other) > 0)
                .map(days::bugsOn)
                .sorted()
                .toArray();
        int usual = nearby.length == 0 ? 1 : nearby[nearby.length / 2];
        return count < FACTOR * usual ? Optional.empty() : Optional.of(new BulkImport(days.date(day), count, usual));
    }
}
