/** Markdown and Textile, for trackers whose comments are text, and the state that rides unseen in them. Not for users. */
@NullMarked
package dev.bugcast.tracker.internal.text;

import org.jspecify.annotations.NullMarked;
