package dev.bugcast.report;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a release shipped with, and how its escapes compare with the forecast. */
record ShippedWording(ReleaseReport report, LocalDate shipped) {
    String headline() {
        long open = report.release().bugs().stream()
                .filter(bug -> !bug.filed().isAfter(shipped)
                        && requireNonNullElse(bug.resolved(), LocalDate.MAX).isAfter(shipped))
                .count();
        String with = ", with " + (open == 0 ? "none" : Long.toString(open)) + " of its own bugs open";
        return "it shipped on " + shipped + (report.project().tellsFixes() ? with : "") + ".";
    }

    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        lastVerdict().ifPresent(lines::add);
        OpenBugs open = report.forecast().shipping().shippedWith();
        if (open != null && !report.project().severityScale().isUnused()) {
            List<String> keys =
                    open.blocking().stream().map(OpenBugs.Blocking::key).toList();
            String blocking = keys.isEmpty() ? "none blocked it" : Spelling.firstFew(keys, OpenBugsWording.MOST_NAMED);
            lines.add(new Line("Top bugs open then", blocking + "." + new OpenBugsWording(open).notCounted()));
        }
        if (open != null) {
            lines.addAll(new OpenBugsWording(open).acceptedLines());
        }
        if (report.project().tellsEscapes()) {
            long days = Math.min(
                    ShipDay.ESCAPE_DAYS, DAYS.between(shipped, report.forecast().asOf()));
            long escapes = report.release().filedBetween(shipped, shipped.plusDays(days));
            String said = report.lastForecastEscapes()
                    .map(range -> forecastSentence(range, escapes, days))
                    .orElse("");
            lines.add(new Line("Bugs after shipping", escapes + " in " + Words.count(days, "day") + "." + said));
        }
        return lines;
    }

    /** Says whether the forecast held only once all its days have passed. */
    private static String forecastSentence(Range forecast, long escapes, long daysSinceShipping) {
        String sentence = " The forecast for 90 days was " + Words.about(forecast, "bug");
        if (daysSinceShipping < ShipDay.ESCAPE_DAYS) {
            return sentence + ".";
        }
        return sentence + (forecast.holds(escapes) ? ", which held." : ", which missed.");
    }

    /**
     * The last verdict up to the ship day, or else the first after it. A version can be marked released days late, and
     * nobody shipped by the verdicts of those days.
     */
    private Optional<Line> lastVerdict() {
        Line last = null;
        for (PastForecast night : report.past()) {
            PastForecast.Call call = night.call();
            if (call != null && (last == null || !night.asOf().isAfter(shipped))) {
                String verdict = call.verdict().word().replace('-', ' ');
                last = new Line("Last verdict", verdict + ", on " + night.asOf() + ".");
            }
        }
        return Optional.ofNullable(last);
    }
}
