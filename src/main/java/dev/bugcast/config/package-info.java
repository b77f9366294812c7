/** The config file, and the settings of a project from there, from its tracker and from flags. */
@NullMarked
package dev.bugcast.config;

import org.jspecify.annotations.NullMarked;
