/** Reads dates, statuses and the project's trend off the futures and the data. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.rules;

import org.jspecify.annotations.NullMarked;
