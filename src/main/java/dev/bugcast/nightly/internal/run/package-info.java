/** One project's job: sync, forecast, publish. Not for users. */
@NullMarked
package dev.bugcast.nightly.internal.run;

import org.jspecify.annotations.NullMarked;
