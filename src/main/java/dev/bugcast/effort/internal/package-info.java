/** The Time-Pause rule on compact arrays. Not for users. */
@NullMarked
package dev.bugcast.effort.internal;

import org.jspecify.annotations.NullMarked;
