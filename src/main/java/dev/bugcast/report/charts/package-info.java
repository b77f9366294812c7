/** Draws the charts of a forecast, of its ship decision and of fits. */
@NullMarked
package dev.bugcast.report.charts;

import org.jspecify.annotations.NullMarked;
