/** Decides what to write to a tracker, and writes it exactly once. Not for users. */
@NullMarked
package dev.bugcast.publish.internal;

import org.jspecify.annotations.NullMarked;
