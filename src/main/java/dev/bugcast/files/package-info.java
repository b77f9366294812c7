/** The entry point for the files that people bring, and the reader of exports and of teams' own sheets. */
@NullMarked
package dev.bugcast.files;

import org.jspecify.annotations.NullMarked;
