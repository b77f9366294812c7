/** Turns counts and times of failures into series. */
@NullMarked
package dev.bugcast.files.series;

import org.jspecify.annotations.NullMarked;
