package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Replay;
import dev.bugcast.forecast.Replay.Source;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.internal.formats.FigureJson;
import dev.bugcast.report.internal.formats.TextTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A backtest, as text or JSON. */
public final class BacktestReport {
    private BacktestReport() {}

    public static String text(List<Replay> replays) {
        if (replays.isEmpty()) {
            return "Nothing to replay yet. A past date needs " + ProjectView.FEWEST_BUGS
                    + " bugs before it, and a whole horizon after it.\n";
        }
        TextTable rows = new TextTable("release", "as of", "found", "what", "forecast", "range", "outcome", "held");
        for (Replay replay : replays) {
            Range said = replay.range(Source.BUGCAST);
            rows.add(
                    requireNonNullElse(replay.release(), "(all)"),
                    replay.asOf(),
                    "" + replay.found(),
                    replay.target().name(),
                    "" + said.p50(),
                    said.p10() + " to " + said.p90(),
                    "" + replay.actual(),
                    said.holds(replay.actual()) ? "yes" : "no");
        }
        TextTable scores = new TextTable("what", "cases", "Bugcast", "recent rate", "advanced Ohba alone");
        byTarget(replays).forEach((target, cases) -> {
            Function<Source, String> cell = source -> {
                Replay.Score score = Replay.score(cases, source);
                return String.format(Locale.ROOT, "%.3f, %.0f%%", score.loss(), 100 * score.inside());
            };
            scores.add(
                    target,
                    "" + cases.size(),
                    cell.apply(Source.BUGCAST),
                    cell.apply(Source.RECENT_RATE),
                    cell.apply(Source.ADVANCED_OHBA));
        });
        return rows + """

                Each cell below is the loss, and the share of outcomes that fell inside the range. The loss grows with misses and with
                width, so lower is better. The two baselines are the recent bug rate going on, and one fitted curve.

                """ + scores
                + String.format(
                        Locale.ROOT,
                        "\nBugcast's ranges held %.0f%% of the time here. They are meant to hold 80%%.\n",
                        100 * Replay.score(replays, Source.BUGCAST).inside());
    }

    public static ObjectNode json(List<Replay> replays) {
        ObjectNode json = Json.object();
        ArrayNode scores = json.putArray("scores");
        byTarget(replays).forEach((target, cases) -> {
            ObjectNode entry = scores.addObject().put("target", target).put("cases", cases.size());
            for (Source source : Source.values()) {
                Replay.Score score = Replay.score(cases, source);
                entry.putObject(key(source)).put("loss", score.loss()).put("inside", score.inside());
            }
        });
        ArrayNode rows = json.putArray("replays");
        for (Replay replay : replays) {
            ObjectNode row = rows.addObject()
                    .put("release", replay.release())
                    .put("asOf", replay.asOf())
                    .put("found", replay.found())
                    .put("target", replay.target().name())
                    .put("outcome", replay.actual());
            Stream.of(Source.values()).forEach(source -> row.set(key(source), FigureJson.range(replay.range(source))));
        }
        return json;
    }

    private static String key(Source source) {
        return switch (source) {
            case BUGCAST -> "bugcast";
            case RECENT_RATE -> "recentRate";
            case ADVANCED_OHBA -> "advancedOhba";
        };
    }

    private static Map<String, List<Replay>> byTarget(List<Replay> replays) {
        return replays.stream()
                .collect(Collectors.groupingBy(
                        replay -> replay.target().name(), LinkedHashMap::new, Collectors.toList()));
    }
}
