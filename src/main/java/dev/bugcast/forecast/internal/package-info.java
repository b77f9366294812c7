/** What all workings of a forecast share: its horizon, and lists that are worked out on demand. Not for users. */
@NullMarked
package dev.bugcast.forecast.internal;

import org.jspecify.annotations.NullMarked;
