package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.backtest.Replay;
import dev.bugcast.backtest.Replay.Source;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.history.ProjectView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;

/** A backtest, as text or JSON. */
public final class BacktestReport {
    private BacktestReport() {}

    public static String text(List<Replay> replays) {
        if (replays.isEmpty()) {
            return "Nothing to replay yet. A past date needs " + ProjectView.FEWEST_BUGS
                    + " bugs before it, and a whole horizon after it.\n";
        }
        TextTable<Replay> rows = new TextTable<>(replays)
                .column("release", replay -> requireNonNullElse(replay.release(), "(all)"))
                .column("as of", Replay::asOf)
                .column("found", Replay::found)
                .column("what", replay -> replay.target().name())
                .column("forecast", replay -> bugcastRange(replay).p50())
                .column(
                        "range",
                        replay -> bugcastRange(replay).p10() + " to "
                                + bugcastRange(replay).p90())
                .column("outcome", Replay::actual)
                .column("held", replay -> bugcastRange(replay).holds(replay.actual()) ? "yes" : "no");
        TextTable<List<Replay>> scores = new TextTable<>(byTarget(replays))
                .column("what", BacktestReport::target)
                .column("cases", List::size)
                .column("Bugcast", cases -> score(cases, Source.BUGCAST))
                .column("recent rate", cases -> score(cases, Source.RECENT_RATE))
                .column("advanced Ohba alone", cases -> score(cases, Source.ADVANCED_OHBA));
        return rows.text() + """

                Each cell below is the loss, and the share of outcomes that fell inside the range. \
                The loss grows with misses and with
                width, so lower is better. The two baselines are the recent bug rate going on, and one fitted curve.

                """ + scores.text()
                + String.format(
                        Locale.ROOT,
                        "\nBugcast's ranges held %.0f%% of the time here. They are meant to hold 80%%.\n",
                        100 * Replay.score(replays, Source.BUGCAST).inside());
    }

    public static ObjectNode json(List<Replay> replays) {
        ObjectNode json = Json.object();
        ArrayNode scores = json.putArray("scores");
        for (List<Replay> cases : byTarget(replays)) {
            ObjectNode entry = scores.addObject().put("target", target(cases)).put("cases", cases.size());
            Stream.of(Source.values())
                    .forEach(source -> entry.set(key(source), Json.node(Replay.score(cases, source))));
        }
        ArrayNode rows = json.putArray("replays");
        for (Replay replay : replays) {
            ObjectNode row = rows.addObject()
                    .put("release", replay.release())
                    .put("asOf", replay.asOf())
                    .put("found", replay.found())
                    .put("target", replay.target().name())
                    .put("outcome", replay.actual());
            Stream.of(Source.values()).forEach(source -> row.set(key(source), Json.node(replay.range(source))));
        }
        return json;
    }

    private static Range bugcastRange(Replay replay) {
        return replay.range(Source.BUGCAST);
    }

    private static String score(List<Replay> cases, Source source) {
        Replay.Score score = Replay.score(cases, source);
        return String.format(Locale.ROOT, "%.3f, %.0f%%", score.loss(), 100 * score.inside());
    }

    private static String key(Source source) {
        return CaseUtils.toCamelCase(source.name(), false, '_');
    }

    private static String target(List<Replay> cases) {
        return cases.get(0).target().name();
    }

    private static List<List<Replay>> byTarget(List<Replay> replays) {
        Map<String, List<Replay>> cases = replays.stream()
                .collect(Collectors.groupingBy(
                        replay -> replay.target().name(), LinkedHashMap::new, Collectors.toList()));
        return List.copyOf(cases.values());
    }
}
