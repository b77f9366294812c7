/** Turns a file's bytes into text, whatever its encoding or packing. Not for users. */
@NullMarked
package dev.bugcast.files.internal.text;

import org.jspecify.annotations.NullMarked;
