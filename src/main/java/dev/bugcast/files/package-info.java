/** Readers for the CSV files that people bring: Jira exports, series, versions and cases. */
@NullMarked
package dev.bugcast.files;

import org.jspecify.annotations.NullMarked;
