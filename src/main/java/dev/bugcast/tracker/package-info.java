/** What Bugcast needs of a tracker, and the text that it writes there. */
@NullMarked
package dev.bugcast.tracker;

import org.jspecify.annotations.NullMarked;
