/** What every package may use. Not for users. */
@NullMarked
package dev.bugcast.internal;

import org.jspecify.annotations.NullMarked;
