package dev.bugcast.files.series;

import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import org.jspecify.annotations.Nullable;

/** One series of a file. The name is null where the file has no release column. */
public record SeriesRelease(@Nullable String name, Series series, Covariates covariates) {}
