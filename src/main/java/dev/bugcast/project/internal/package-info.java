/**
 * A project's settings set against its data, for the commands and the nightly job alike: checks of names, the releases to
 * forecast, and the store to read into. Not for users.
 */
@NullMarked
package dev.bugcast.project.internal;

import org.jspecify.annotations.NullMarked;
