/** What Bugcast needs of a tracker, and the parts that every tracker shares. Not for users. */
@NullMarked
package dev.bugcast.tracker.internal;

import org.jspecify.annotations.NullMarked;
