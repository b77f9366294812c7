/** The Time-Pause rule, and cumulative series of bugs against effort. */
@NullMarked
package dev.bugcast.effort;

import org.jspecify.annotations.NullMarked;
