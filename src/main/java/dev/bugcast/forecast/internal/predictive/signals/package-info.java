/** Measures a release and its project for the predictive model. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.predictive.signals;

import org.jspecify.annotations.NullMarked;
