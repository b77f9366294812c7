/**
 * Turns the plain facts that a reader finds into issues: whether each is a bug, open and top, today and on past days.
 */
@NullMarked
package dev.bugcast.history.facts;

import org.jspecify.annotations.NullMarked;
