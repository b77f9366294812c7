/** Turns counts and times of failures into series. Not for users. */
@NullMarked
package dev.bugcast.files.internal.series;

import org.jspecify.annotations.NullMarked;
