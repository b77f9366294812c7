package dev.bugcast.report.html;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.backtest.ShipDays;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.report.CheckLine;
import dev.bugcast.report.Checklist;
import dev.bugcast.report.CriteriaWording;
import dev.bugcast.report.OpenBugsWording;
import dev.bugcast.report.TextTable;
import dev.bugcast.report.Words;
import dev.bugcast.report.charts.Plot;
import dev.bugcast.report.charts.Plot.Point;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A team's own record: its last releases as Bugcast would have judged them.
 *
 * @param fromFile whether the data are an export, which knows less of the past
 */
public record ShipDaysReport(
        String project, List<ShipDays.Eve> eves, Optional<ShipDays.Offer> offer, boolean fromFile) {
    /** A release as the table shows it, and as the JSON holds it. */
    record Row(
            String release,
            LocalDate shipped,
            Decision.Verdict verdict,
            int blocking,
            String heldBy,
            @Nullable Range escapes,
            @Nullable Long actualEscapes) {
        String forecast() {
            return escapes == null ? "-" : escapes.p50() + " (" + escapes.p10() + " to " + escapes.p90() + ")";
        }
    }

    List<Row> rows() {
        return eves.stream().map(ShipDaysReport::row).toList();
    }

    public String text() {
        TextTable<Row> table = new TextTable<>(rows())
                .column("release", Row::release)
                .column("shipped", Row::shipped)
                .column("verdict", row -> row.verdict().word())
                .column("escapes forecast", Row::forecast)
                .column("came", row -> Objects.toString(row.actualEscapes(), "-"))
                .column("stopped by", Row::heldBy);
        return table.text() + "\n" + String.join("\n\n", findings());
    }

    public List<JsonNode> json() {
        return rows().stream().map(Json::node).toList();
    }

    public String html() {
        return Templates.render("ship-days", this);
    }

    /** The conclusions under the table, with suggested criteria where there are any. */
    public List<String> findings() {
        List<String> findings = new ArrayList<>(
                List.of("Today's criteria: " + criteria() + ".", "They would have stopped " + tally(eves)));
        List<Boolean> inside = new ArrayList<>();
        for (Row row : rows()) {
            if (row.escapes() != null && row.actualEscapes() != null) {
                inside.add(row.escapes().holds(row.actualEscapes()));
            }
        }
        if (!inside.isEmpty()) {
            findings.add(
                    "Escapes are the bugs in the 90 days after shipping. They fell inside the forecast's range for "
                            + Collections.frequency(inside, true) + " of " + Words.count(inside.size(), "release")
                            + ", where 8 in 10 are meant to.");
        }
        offer.map(ShipDaysReport::offered).ifPresent(findings::add);
        if (fromFile) {
            findings.add("An export shows each bug's severity and versions as they finally stood,"
                    + " and each version's final date. So a bug that was put off or reopened later"
                    + " looks as if it always was as it is now.");
        }
        return findings;
    }

    /** The criteria in words, taken from the release that had the most, since only some apply to a small patch. */
    private String criteria() {
        List<Decision.Check> checks = eves.stream()
                .map(eve -> eve.decision().criteria())
                .reduce((older, newer) -> newer.size() >= older.size() ? newer : older)
                .orElse(List.of());
        return Words.printable(
                checks.stream().map(check -> CriteriaWording.of(check.rule())).collect(Collectors.joining("; ")));
    }

    private static String offered(ShipDays.Offer offer) {
        String lead = 2 * ShipDays.held(offer.eves()) < offer.eves().size()
                ? "This is the strictest standard that most of them met."
                : "No standard that stops every Blocker was met by most of them. This is the nearest.";
        JsonNode setting = Json.array(
                offer.shipWhen().stream().map(ShipCriterion::asSetting).toList());
        return lead + " It would have stopped " + tally(offer.eves())
                + " Bugcast changes nothing by itself. To use it,"
                + " put this line into the project's settings:\n\n  shipWhen: "
                + Words.printable(Json.write(setting));
    }

    private static String tally(List<ShipDays.Eve> eves) {
        String verdicts = Words.tally(eves.stream().map(eve -> eve.decision().verdict()), Decision.Verdict::word);
        return ShipDays.held(eves) + " of " + Words.count(eves.size(), "release") + " (" + verdicts + ").";
    }

    private static Row row(ShipDays.Eve eve) {
        String release = requireNonNull(eve.forecast().release());
        Decision decision = eve.decision();
        ShipDay day = decision.day();
        int blocking = decision.openBugs().blocking().size();
        return new Row(
                release, day.date(), decision.verdict(), blocking, heldBy(eve), day.escapes(), eve.actualEscapes());
    }

    private static String heldBy(ShipDays.Eve eve) {
        List<String> keys = OpenBugsWording.overTheLimit(eve.decision()).stream()
                .map(OpenBugs.Blocking::key)
                .toList();
        String first = " (" + Spelling.firstFew(keys, 1) + ")";
        List<CheckLine> checks = new Checklist(eve.forecast(), eve.decision()).lines();
        return checks.stream()
                .filter(check -> check.state() != CheckLine.State.PASSES)
                .map(check -> check.label()
                        + (check.kind().equals("openAtMost") && !check.action().isEmpty() ? first : ""))
                .distinct()
                .collect(Collectors.joining("; "));
    }

    /** Forecast and actual escapes by release or, where escapes cannot be counted, each release's blocking bugs. */
    Optional<byte[]> chart() {
        List<Point> forecastPoints = new ArrayList<>();
        List<Point> actualPoints = new ArrayList<>();
        List<Point> blocking = new ArrayList<>();
        List<Row> rows = rows();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double place = i;
            Optional.ofNullable(row.escapes()).ifPresent(range -> forecastPoints.add(new Point(place, 0, range)));
            Optional.ofNullable(row.actualEscapes())
                    .ifPresent(bugs -> actualPoints.add(new Point(place, (double) bugs)));
            blocking.add(new Point(place, row.blocking()));
        }
        Plot plot = forecastPoints.isEmpty()
                ? new Plot("Release", "Open bugs").dots("Blocking on the eve", Plot.INK, blocking)
                : new Plot("Release", "Bugs after shipping")
                        .band("Forecast on the eve", Plot.BLUE, forecastPoints)
                        .dots("Came", Plot.INK, actualPoints);
        return plot.categories(
                        rows.stream().map(row -> Words.printable(row.release())).toList())
                .png(null);
    }
}
