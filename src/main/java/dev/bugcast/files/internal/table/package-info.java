/** Rows and columns, and the numbers and dates in their cells. Not for users. */
@NullMarked
package dev.bugcast.files.internal.table;

import org.jspecify.annotations.NullMarked;
