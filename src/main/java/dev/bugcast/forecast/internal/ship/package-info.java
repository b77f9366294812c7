/** The ship day's figures and the decision, read off the same futures as everything else. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.ship;

import org.jspecify.annotations.NullMarked;
