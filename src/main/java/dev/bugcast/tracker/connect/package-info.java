/** The one place that knows which trackers exist, and a pool of logins to them. */
@NullMarked
package dev.bugcast.tracker.connect;

import org.jspecify.annotations.NullMarked;
