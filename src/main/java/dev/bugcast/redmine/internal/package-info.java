/** Redmine behind the tracker interfaces. Not for users. */
@NullMarked
package dev.bugcast.redmine.internal;

import org.jspecify.annotations.NullMarked;
