/** When each project runs. Not for users. */
@NullMarked
package dev.bugcast.nightly.internal.schedule;

import org.jspecify.annotations.NullMarked;
