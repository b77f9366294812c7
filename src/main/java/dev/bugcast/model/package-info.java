/** One small class per growth curve. {@link dev.bugcast.model.Curves} lists them. */
@NullMarked
package dev.bugcast.model;

import org.jspecify.annotations.NullMarked;
