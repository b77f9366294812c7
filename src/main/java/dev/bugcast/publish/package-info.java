/** Writes a forecast to Jira: its issue, fields, comment, chart and property, each exactly once. */
@NullMarked
package dev.bugcast.publish;

import org.jspecify.annotations.NullMarked;
