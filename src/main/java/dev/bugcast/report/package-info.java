/** Forecasts and fits as text, JSON, CSV, charts and HTML. */
@NullMarked
package dev.bugcast.report;

import org.jspecify.annotations.NullMarked;
