/** Tells a team's chat, or any hook that takes JSON, of each piece of news once. Not for users. */
@NullMarked
package dev.bugcast.notify.internal;

import org.jspecify.annotations.NullMarked;
