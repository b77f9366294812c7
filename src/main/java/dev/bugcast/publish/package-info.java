/** Jira's own ways into publishing, kept for programs that use them. */
@NullMarked
package dev.bugcast.publish;

import org.jspecify.annotations.NullMarked;
