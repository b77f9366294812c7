/** GitHub behind the tracker interfaces. Not for users. */
@NullMarked
package dev.bugcast.github.internal;

import org.jspecify.annotations.NullMarked;
