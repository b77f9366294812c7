/** Names that trackers translate. Not for users. */
@NullMarked
package dev.bugcast.history.internal;

import org.jspecify.annotations.NullMarked;
