/** Keeps a store's bugs and planned work up to date: reads only what changed, and notices what has gone. */
@NullMarked
package dev.bugcast.sync;

import org.jspecify.annotations.NullMarked;
