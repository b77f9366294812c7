/** Keeps a store's bugs and planned work up to date: reads only what changed, and notices what has gone. Not for users. */
@NullMarked
package dev.bugcast.tracker.internal.sync;

import org.jspecify.annotations.NullMarked;
