/** Jira behind the tracker interfaces. Not for users. */
@NullMarked
package dev.bugcast.jira.internal;

import org.jspecify.annotations.NullMarked;
