/** CSV, tables of text, and the shipping part of the forecast object. Not for users. */
@NullMarked
package dev.bugcast.report.internal.formats;

import org.jspecify.annotations.NullMarked;
