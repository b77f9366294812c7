/** Redmine behind the tracker interfaces. */
@NullMarked
package dev.bugcast.tracker.redmine;

import org.jspecify.annotations.NullMarked;
