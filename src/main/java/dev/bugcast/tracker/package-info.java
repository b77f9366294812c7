/** How a tracker can fail. The interfaces that each one implements are internal. */
@NullMarked
package dev.bugcast.tracker;

import org.jspecify.annotations.NullMarked;
