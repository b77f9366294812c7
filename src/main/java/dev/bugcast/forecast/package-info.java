/** Ranges, release dates, the rare-bug rule and backtests. */
@NullMarked
package dev.bugcast.forecast;

import org.jspecify.annotations.NullMarked;
