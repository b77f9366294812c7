/** The one place that knows which trackers exist. Not for users. */
@NullMarked
package dev.bugcast.connect.internal;

import org.jspecify.annotations.NullMarked;
