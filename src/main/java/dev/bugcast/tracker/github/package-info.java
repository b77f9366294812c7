/** GitHub behind the tracker interfaces. */
@NullMarked
package dev.bugcast.tracker.github;

import org.jspecify.annotations.NullMarked;
