/** The one place that knows which trackers exist, and a pool of logins to them. Not for users. */
@NullMarked
package dev.bugcast.connect.internal;

import org.jspecify.annotations.NullMarked;
