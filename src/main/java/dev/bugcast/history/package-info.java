/**
 * Bugs, planned work, activity and releases as immutable records, the rules for counting them, and the view of them as of a
 * date.
 */
@NullMarked
package dev.bugcast.history;

import org.jspecify.annotations.NullMarked;
