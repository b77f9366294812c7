/** Turns a file's bytes into rows and columns, and cells into numbers and dates. */
@NullMarked
package dev.bugcast.files.table;

import org.jspecify.annotations.NullMarked;
