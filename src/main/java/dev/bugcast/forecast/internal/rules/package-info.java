/** Reads dates and statuses off the futures. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.rules;

import org.jspecify.annotations.NullMarked;
