/** Turns what is known of a release into equally likely futures of its bugs. */
@NullMarked
package dev.bugcast.forecast.predict;

import org.jspecify.annotations.NullMarked;
