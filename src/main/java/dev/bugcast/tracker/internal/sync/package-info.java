/** Reads only what changed, and notices what has gone. Not for users. */
@NullMarked
package dev.bugcast.tracker.internal.sync;

import org.jspecify.annotations.NullMarked;
