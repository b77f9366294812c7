package dev.bugcast.report;

import dev.bugcast.effort.Series;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.RareBugs;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.When;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.Summary.Line;
import dev.bugcast.report.internal.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Puts a forecast from a series file into words. */
public final class SeriesWording {
    private SeriesWording() {}

    public static Summary summary(SeriesForecast forecast) {
        String axis = axis(forecast.fits().data());
        String soFar = (long) forecast.fits().data().found() + " found so far.";
        Range remaining = forecast.remaining();
        When<Double> when = forecast.readyAt();
        RareBugs rare = forecast.rareBugs();
        List<Line> lines = new ArrayList<>();
        if (remaining == null || when == null) {
            lines.add(new Line("Bugs", soFar + " A forecast needs " + ProjectView.FEWEST_BUGS + "."));
        } else {
            lines.add(new Line("Still to find", Words.about(remaining, "bug") + ". " + soFar));
            lines.add(new Line(
                    "Ready",
                    ready(
                            forecast.status(),
                            when,
                            axis,
                            rare == null ? Words.rule(forecast.rule()) : "the bug rate is down to its target")));
        }
        lines.add(new Line(
                "New bugs",
                forecast.next().stream()
                        .map(next -> Words.about(next.bugs(), "bug") + " in the next " + Words.number(next.horizon())
                                + " units of " + axis)
                        .collect(Collectors.joining("; ", "", "."))));
        if (rare != null) {
            lines.add(new Line("Rare bugs", Words.rareBugs(rare, "unit of " + axis, "")));
        }
        lines.add(new Line("How sure", "the ranges in brackets are meant to hold 8 times in 10."));
        forecast.warnings().forEach(warning -> lines.add(new Line(Words.WARNING, warning.message())));
        String name = forecast.release() == null ? "The series" : "Release " + forecast.release();
        return new Summary(
                name + " at " + axis + " " + Words.number(forecast.asOf()),
                Words.verdict(forecast.status(), false, forecast.chanceReady()),
                lines);
    }

    static String axis(Series data) {
        return data.axes() == Series.Axes.TIME ? "time" : "effort";
    }

    private static String ready(Status status, When<Double> when, String axis, String rule) {
        if (status == Status.READY) {
            return "now. By the best estimate, " + rule + ".";
        }
        String tooEarly = status == Status.GROWING ? "too early to rely on this: " : "";
        return tooEarly
                + (when.p50() == null
                        ? "the point when " + rule + " is not in sight."
                        : "around " + axis + " " + Words.number(when.p50()) + " (" + Words.number(when.p10()) + " to "
                                + (when.p90() == null ? "out of sight" : Words.number(when.p90())) + "), when " + rule
                                + ".");
    }
}
