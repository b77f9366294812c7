/** One thin class for each command. Not for users. */
@NullMarked
package dev.bugcast.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
