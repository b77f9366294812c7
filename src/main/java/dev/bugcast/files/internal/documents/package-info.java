/** Finds the tables in a workbook, a web page, or saved XML or JSON. Not for users. */
@NullMarked
package dev.bugcast.files.internal.documents;

import org.jspecify.annotations.NullMarked;
