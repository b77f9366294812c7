/** Draws plots, and the charts of a ship decision and of a trend. Not for users. */
@NullMarked
package dev.bugcast.report.internal.charts;

import org.jspecify.annotations.NullMarked;
