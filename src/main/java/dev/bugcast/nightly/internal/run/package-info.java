/** One project's job: sync, forecast, publish and notify, with its queue, its log and its reports. Not for users. */
@NullMarked
package dev.bugcast.nightly.internal.run;

import org.jspecify.annotations.NullMarked;
