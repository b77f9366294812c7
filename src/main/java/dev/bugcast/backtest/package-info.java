/** Sets past forecasts beside what then happened. */
@NullMarked
package dev.bugcast.backtest;

import org.jspecify.annotations.NullMarked;
