/** Bugs, planned work, activity and releases as immutable records, and a project as it was known on one day. */
@NullMarked
package dev.bugcast.history;

import org.jspecify.annotations.NullMarked;
