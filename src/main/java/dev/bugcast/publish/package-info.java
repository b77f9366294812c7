/** Decides what to write to a tracker, and writes it exactly once. */
@NullMarked
package dev.bugcast.publish;

import org.jspecify.annotations.NullMarked;
