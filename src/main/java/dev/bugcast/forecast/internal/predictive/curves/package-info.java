/** Weighs the papers' growth curves against a series. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.predictive.curves;

import org.jspecify.annotations.NullMarked;
