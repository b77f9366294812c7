/** Forecasts and what they hold: ranges, release dates, the ship decision, the trend, planned work, and backtests. */
@NullMarked
package dev.bugcast.forecast;

import org.jspecify.annotations.NullMarked;
