/**
 * The ways in to the files that people bring: any tracker's export, a team's own sheet, series and failure data, versions and
 * backtest cases.
 */
@NullMarked
package dev.bugcast.files;

import org.jspecify.annotations.NullMarked;
