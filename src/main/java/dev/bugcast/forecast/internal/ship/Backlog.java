package dev.bugcast.forecast.internal.ship;

import java.util.List;

/**
 * The bugs that count as open, beside the release's own new ones.
 *
 * @param filed the epoch day of each that is open today, oldest first
 * @param othersPerDay new bugs that are not the release's own and hold it all the same
 * @param othersDoubt the standard deviation of that rate's logarithm
 */
record Backlog(List<Integer> filed, double othersPerDay, double othersDoubt) {}
