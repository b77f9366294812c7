package dev.bugcast.report;

import static dev.bugcast.report.Words.number;

import dev.bugcast.fit.Fit;
import java.util.stream.Collectors;

/** A fit's name and figures, as tables and pages show them. */
public record FitWording(Fit fit) {
    /** With its covariates, where it has any. */
    public String name() {
        return fit.id() + (fit.covariates().isEmpty() ? "" : "(" + String.join(",", fit.covariates()) + ")");
    }

    String total() {
        return fit.total() == null && fit.parameters().containsKey("N") ? "unbounded" : number(fit.total());
    }

    String interval() {
        Fit.Interval total = fit.checks() == null ? null : fit.checks().total();
        return total == null
                ? "-"
                : number(total.low()) + (total.high() == null ? " or more" : " to " + number(total.high()));
    }

    String parameters() {
        return fit.parameters().entrySet().stream()
                .filter(entry -> !entry.getKey().equals("N"))
                .map(entry ->
                        entry.getKey() + "=" + (entry.getValue() == null ? "unbounded" : number(entry.getValue())))
                .collect(Collectors.joining(" "));
    }
}
