/** Jira Cloud and Data Center behind the tracker interfaces. */
@NullMarked
package dev.bugcast.tracker.jira;

import org.jspecify.annotations.NullMarked;
