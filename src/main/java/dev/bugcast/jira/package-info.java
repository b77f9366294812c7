/** Jira Cloud and Data Center over one HTTP transport. {@link dev.bugcast.jira.Site} is the way in. */
@NullMarked
package dev.bugcast.jira;

import org.jspecify.annotations.NullMarked;
