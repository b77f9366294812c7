/** One small class per growth curve, or family of them. {@link dev.bugcast.model.Curves} lists them. */
@NullMarked
package dev.bugcast.model;

import org.jspecify.annotations.NullMarked;
