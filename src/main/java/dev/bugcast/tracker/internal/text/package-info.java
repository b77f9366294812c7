/** Markdown and Textile, for trackers whose comments are text. Not for users. */
@NullMarked
package dev.bugcast.tracker.internal.text;

import org.jspecify.annotations.NullMarked;
