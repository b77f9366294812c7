/** Finds the tables in a workbook, a web page, or saved XML or JSON. */
@NullMarked
package dev.bugcast.files.formats;

import org.jspecify.annotations.NullMarked;
