/** Bugs, activity and releases as immutable records, and the view of them as of a date. */
@NullMarked
package dev.bugcast.history;

import org.jspecify.annotations.NullMarked;
