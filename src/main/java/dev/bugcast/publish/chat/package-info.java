/** Tells a team's chat, or any hook that takes JSON, of each piece of news once. */
@NullMarked
package dev.bugcast.publish.chat;

import org.jspecify.annotations.NullMarked;
