/** Adds fixes and escapes to those futures, for any ship day. */
@NullMarked
package dev.bugcast.forecast.ship;

import org.jspecify.annotations.NullMarked;
