/** The database: what was read from the tracker, and what was forecast. */
@NullMarked
package dev.bugcast.store;

import org.jspecify.annotations.NullMarked;
