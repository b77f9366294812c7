/** The ways to show a forecast, a fit or a backtest: as text, JSON, CSV, charts and HTML. */
@NullMarked
package dev.bugcast.report;

import org.jspecify.annotations.NullMarked;
