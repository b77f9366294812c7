/** Checks of an installation and of settings. Not for users. */
@NullMarked
package dev.bugcast.nightly.internal.doctor;

import org.jspecify.annotations.NullMarked;
