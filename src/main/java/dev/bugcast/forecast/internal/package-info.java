/** The workings of a forecast. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal;

import org.jspecify.annotations.NullMarked;
