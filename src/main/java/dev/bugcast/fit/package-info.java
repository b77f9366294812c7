/**
 * Likelihoods, least squares, searches, fit statistics and the trend test. {@link dev.bugcast.fit.Fitter} is the way
 * in.
 */
@NullMarked
package dev.bugcast.fit;

import org.jspecify.annotations.NullMarked;
