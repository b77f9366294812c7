/** The few types that every other package may use. */
@NullMarked
package dev.bugcast;

import org.jspecify.annotations.NullMarked;
