/** The entry point of a forecast, its answer, and the checks that lead to a verdict. */
@NullMarked
package dev.bugcast.forecast;

import org.jspecify.annotations.NullMarked;
