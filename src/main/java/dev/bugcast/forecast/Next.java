package dev.bugcast.forecast;

/** The bugs that will be filed within a horizon, in days or in units of a series' axis. */
public record Next(double horizon, Range bugs) {}
