/** Replays a project's past, and corrects the outlook by how it missed there. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal.predictive.learning;

import org.jspecify.annotations.NullMarked;
