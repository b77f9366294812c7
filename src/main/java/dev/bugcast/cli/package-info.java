/** The program's entry point. The commands themselves are internal. */
@NullMarked
package dev.bugcast.cli;

import org.jspecify.annotations.NullMarked;
