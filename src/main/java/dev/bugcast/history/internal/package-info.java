/**
 * Compact storage for a million issues, Jira's changelog, and what trackers' labels, statuses and translated names mean. Not
 * for users.
 */
@NullMarked
package dev.bugcast.history.internal;

import org.jspecify.annotations.NullMarked;
