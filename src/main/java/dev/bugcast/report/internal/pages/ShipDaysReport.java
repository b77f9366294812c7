package dev.bugcast.report.internal.pages;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.internal.backtest.ShipDays;
import dev.bugcast.report.internal.charts.Plot;
import dev.bugcast.report.internal.formats.FigureJson;
import dev.bugcast.report.internal.formats.TextTable;
import dev.bugcast.report.internal.words.CheckLine;
import dev.bugcast.report.internal.words.Checklist;
import dev.bugcast.report.internal.words.OpenBugsWording;
import dev.bugcast.report.internal.words.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A team's own record: its last releases as Bugcast would have judged them.
 *
 * @param fromFile whether the data are an export, which knows less of the past
 */
public record ShipDaysReport(
        String project, List<ShipDays.Eve> eves, Optional<ShipDays.Offer> offer, boolean fromFile) {
    private static final List<String> COLUMNS =
            List.of("release", "shipped", "verdict", "escapes forecast", "came", "held by");

    public String text() {
        TextTable table = new TextTable(COLUMNS.toArray(String[]::new));
        eves.forEach(eve -> table.add(row(eve).toArray(String[]::new)));
        return table + "\n" + String.join("\n\n", findings());
    }

    public List<JsonNode> json() {
        return eves.stream()
                .<JsonNode>map(eve -> Json.object()
                        .put("release", eve.forecast().release())
                        .put("shipped", eve.decision().day().date().toString())
                        .put("verdict", eve.decision().verdict().word())
                        .put("blocking", eve.decision().openBugs().blocking().size())
                        .put("heldBy", heldBy(eve))
                        .<ObjectNode>set(
                                "escapes", FigureJson.range(eve.decision().day().escapes()))
                        .put("actualEscapes", eve.actualEscapes()))
                .toList();
    }

    public String html() {
        return Templates.render(
                "ship-days",
                Map.of(
                        "project",
                        project,
                        "columns",
                        COLUMNS,
                        "rows",
                        eves.stream()
                                .map(eve -> Map.of(
                                        "verdict", eve.decision().verdict().word(), "cells", row(eve)))
                                .toList(),
                        "findings",
                        findings(),
                        "chart",
                        chart().map(Templates::base64).stream().toList()));
    }

    /** What the table comes to, and a standard that fits. */
    public List<String> findings() {
        List<String> findings = new ArrayList<>(List.of("Today's criteria would have held " + tally(eves)));
        List<Boolean> inside = eves.stream()
                .filter(eve -> eve.actualEscapes() != null)
                .flatMap(eve -> Stream.ofNullable(eve.decision().day().escapes())
                        .map(range -> range.holds(requireNonNull(eve.actualEscapes()))))
                .toList();
        if (!inside.isEmpty()) {
            findings.add(
                    "Escapes are the bugs in the 90 days after shipping. They fell inside the forecast's range for "
                            + Collections.frequency(inside, true) + " of " + Words.count(inside.size(), "release")
                            + ", where 8 in 10 are meant to.");
        }
        offer.ifPresent(other -> findings.add((2 * ShipDays.held(other.eves())
                                < other.eves().size()
                        ? "This is the strictest standard that most of them met."
                        : "No standard that stops every Blocker was met by most of them. This is the nearest.")
                + " It would have held " + tally(other.eves())
                + " Bugcast changes nothing by itself. To use it, put this line into the project's settings:\n\n  shipWhen: "
                + Words.printable(Json.write(Json.array(
                        other.shipWhen().stream().map(ShipCriterion::asSetting).toList())))));
        if (fromFile) {
            findings.add(
                    "An export shows each bug's severity and versions as they finally stood, and each version's final date. So a bug that was put off or reopened later looks as if it always was as it is now.");
        }
        return findings;
    }

    private static String tally(List<ShipDays.Eve> eves) {
        return ShipDays.held(eves) + " of " + Words.count(eves.size(), "release")
                + eves.stream()
                        .collect(Collectors.groupingBy(
                                eve -> eve.decision().verdict(), TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(each -> each.getValue() + " " + each.getKey().word())
                        .collect(Collectors.joining(", ", " (", ")."));
    }

    private static List<String> row(ShipDays.Eve eve) {
        Range escapes = eve.decision().day().escapes();
        return List.of(
                Words.printable(requireNonNull(eve.forecast().release())),
                eve.decision().day().date().toString(),
                eve.decision().verdict().word(),
                escapes == null ? "-" : escapes.p50() + " (" + escapes.p10() + " to " + escapes.p90() + ")",
                Objects.toString(eve.actualEscapes(), "-"),
                Words.printable(heldBy(eve)));
    }

    private static String heldBy(ShipDays.Eve eve) {
        List<String> keys = OpenBugsWording.overTheLimit(eve.decision()).stream()
                .map(OpenBugs.Blocking::key)
                .toList();
        return new Checklist(eve.forecast(), eve.decision())
                .lines().stream()
                        .filter(check -> check.state() != CheckLine.State.PASSES)
                        .map(check -> check.label()
                                + (check.kind().equals("openAtMost")
                                                && !check.action().isEmpty()
                                        ? " (" + Spelling.firstFew(keys, 1) + ")"
                                        : ""))
                        .distinct()
                        .collect(Collectors.joining("; "));
    }

    /** Where escapes cannot be counted, the bugs that held each release. */
    private Optional<byte[]> chart() {
        List<Plot.BandPoint> said = new ArrayList<>();
        List<Plot.Point> came = new ArrayList<>();
        List<Plot.Point> blocking = new ArrayList<>();
        for (ShipDays.Eve eve : eves) {
            double day = Plot.at(eve.decision().day().date());
            Optional.ofNullable(eve.decision().day().escapes())
                    .ifPresent(range -> said.add(
                            new Plot.BandPoint(day, (double) range.p10(), (double) range.p50(), (double) range.p90())));
            Optional.ofNullable(eve.actualEscapes()).ifPresent(bugs -> came.add(new Plot.Point(day, (double) bugs)));
            blocking.add(
                    new Plot.Point(day, eve.decision().openBugs().blocking().size()));
        }
        return Plot.png(
                null,
                () -> said.isEmpty()
                        ? new Plot(null, "Open bugs").dots("Counted on the eve", Plot.INK, blocking)
                        : new Plot(null, "Bugs after shipping")
                                .band("Forecast on the eve", Plot.COLOURS.get(0), said)
                                .dots("Came", Plot.INK, came));
    }
}
