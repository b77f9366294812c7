/** Sets past forecasts beside what then happened. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.backtest;

import org.jspecify.annotations.NullMarked;
