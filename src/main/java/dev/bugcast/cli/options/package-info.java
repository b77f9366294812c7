/** The options, input and output that commands share. */
@NullMarked
package dev.bugcast.cli.options;

import org.jspecify.annotations.NullMarked;
