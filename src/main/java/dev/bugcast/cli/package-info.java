/** The commands. Each parses its options, calls one job, and prints the result. */
@NullMarked
package dev.bugcast.cli;

import org.jspecify.annotations.NullMarked;
