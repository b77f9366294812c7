/** Cleans a release's days of imports, pauses, weekends and changes of team. */
@NullMarked
package dev.bugcast.forecast.days;

import org.jspecify.annotations.NullMarked;
