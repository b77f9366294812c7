/** The service: its schedule and its status pages. */
@NullMarked
package dev.bugcast.serve;

import org.jspecify.annotations.NullMarked;
