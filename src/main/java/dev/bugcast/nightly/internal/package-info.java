/** What the nightly run shares with the commands. Not for users. */
@NullMarked
package dev.bugcast.nightly.internal;

import org.jspecify.annotations.NullMarked;
