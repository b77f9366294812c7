/** The database: what was read from the tracker, what was forecast, small notes, and the locks between runs. */
@NullMarked
package dev.bugcast.store;

import org.jspecify.annotations.NullMarked;
