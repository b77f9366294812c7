/** The small values that a forecast is made of, such as ranges and dates. */
@NullMarked
package dev.bugcast.forecast.figures;

import org.jspecify.annotations.NullMarked;
