/** Turns what is known of a release into equally likely futures. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.predictive;

import org.jspecify.annotations.NullMarked;
