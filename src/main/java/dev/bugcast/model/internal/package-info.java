/** The covariate models, which only {@code fit} uses. Not for users. */
@NullMarked
package dev.bugcast.model.internal;

import org.jspecify.annotations.NullMarked;
