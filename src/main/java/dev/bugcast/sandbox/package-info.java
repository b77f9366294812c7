/** A stand-in Jira on loopback, and simulated projects to fill it. */
@NullMarked
package dev.bugcast.sandbox;

import org.jspecify.annotations.NullMarked;
