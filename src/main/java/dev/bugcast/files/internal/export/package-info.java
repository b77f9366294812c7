/** Turns a tracker's export or a team's own sheet into issues, and works out which column is which. Not for users. */
@NullMarked
package dev.bugcast.files.internal.export;

import org.jspecify.annotations.NullMarked;
