/** The commands, one thin class for each. */
@NullMarked
package dev.bugcast.cli;

import org.jspecify.annotations.NullMarked;
