package dev.bugcast.report;

import static dev.bugcast.report.Words.number;

import dev.bugcast.effort.Series;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.RareBugs;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.Summary.Line;
import java.util.ArrayList;
import java.util.List;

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
            String rule = rare == null ? Words.rule(forecast.rule()) : "the bug rate is down to its target";
            lines.add(new Line("Ready", ready(forecast.status(), when, axis, rule)));
        }
        String coming = Words.coming(forecast.next(), span -> number(span) + " units of " + axis);
        lines.add(new Line("New bugs", coming + "."));
        if (rare != null) {
            lines.add(new Line("Rare bugs", Words.rareBugs(rare, "unit of " + axis, "")));
        }
        lines.add(new Line("How sure", Words.RANGES));
        forecast.warnings().forEach(warning -> lines.add(new Line(Words.WARNING, warning.message())));
        String name = forecast.release() == null ? "The series" : "Release " + forecast.release();
        return new Summary(
                name + " at " + axis + " " + number(forecast.asOf()),
                Words.verdict(forecast.status(), false, forecast.chanceReady()),
                lines);
    }

    public static String axis(Series data) {
        return data.axes() == Series.Axes.TIME ? "time" : "effort";
    }

    private static String ready(Status status, When<Double> when, String axis, String rule) {
        if (status == Status.READY) {
            return "now. By the best estimate, " + rule + ".";
        }
        String tooEarly = status == Status.GROWING ? "too early to rely on this: " : "";
        if (when.p50() == null) {
            return tooEarly + "the point when " + rule + " is not in sight.";
        }
        String range = number(when.p10()) + " to " + (when.p90() == null ? "out of sight" : number(when.p90()));
        return tooEarly + "around " + axis + " " + number(when.p50()) + " (" + range + "), when " + rule + ".";
    }
}
