/** The options, input and output that commands share. Not for users. */
@NullMarked
package dev.bugcast.cli.internal.shared;

import org.jspecify.annotations.NullMarked;
