/** Draws plots, and the charts of a forecast and of its ship decision. Not for users. */
@NullMarked
package dev.bugcast.report.internal.charts;

import org.jspecify.annotations.NullMarked;
