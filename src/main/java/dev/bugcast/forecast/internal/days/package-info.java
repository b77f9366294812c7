/** Cleans a release's days of imports, pauses, weekends and changes of team. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.days;

import org.jspecify.annotations.NullMarked;
