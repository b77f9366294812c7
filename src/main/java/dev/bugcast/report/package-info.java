/** A forecast, a fit or a backtest in words, as JSON and as CSV. */
@NullMarked
package dev.bugcast.report;

import org.jspecify.annotations.NullMarked;
