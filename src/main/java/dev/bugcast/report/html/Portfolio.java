package dev.bugcast.report.html;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.PastForecast;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The service's front page, and the same as JSON: every release of every project, the worst first.  */
public record Portfolio(List<Health> projects, List<Row> rows) {

    /** The most releases, and projects, on the page; more would slow a browser. The JSON has them all. */
    private static final int MOST_SHOWN = 300;

    /** One release, worked out once from its kept forecast so that it can be shown often. */
    public record Row(int rank, double chance, int blockers, Optional<LocalDate> shipDay, Card card, String json) {
        /** From the forecasts that are kept with a project's reports, by release. */
        public static List<Row> of(String project, Map<String, JsonNode> forecasts) {
            List<Row> rows = new ArrayList<>();
            forecasts.forEach((release, forecast) ->
                    PastForecast.read(forecast).ifPresent(night -> rows.add(row(project, release, night, forecast))));
            return rows;
        }

        /** A page of its own, in place of a report that cannot be drawn. */
        public String html() {
            return Templates.render("published", card);
        }
    }

    /** Whether a project gets its forecasts, and a sentence that says so. */
    public record Health(String key, String health, boolean healthy) {}

    public Portfolio {
        rows = rows.stream()
                .sorted(Comparator.comparingInt(Row::rank)
                        .thenComparingDouble(Row::chance)
                        .thenComparing(Row::blockers, Comparator.reverseOrder()))
                .toList();
    }

    public String html() {
        record Page(List<Card> releases, List<Health> projects, Optional<Integer> notShown, Optional<Card> next) {}
        Page page = new Page(
                rows.stream().limit(MOST_SHOWN).map(Row::card).toList(),
                projects.stream()
                        .sorted(Comparator.comparing(Health::healthy))
                        .limit(MOST_SHOWN)
                        .toList(),
                Optional.of(rows.size() - MOST_SHOWN).filter(more -> more > 0),
                next().map(Row::card));
        return Templates.render("index", page);
    }

    public String json() {
        JsonNode day = Json.node(next().flatMap(Row::shipDay).orElse(null));
        String releases = rows.stream().map(Row::json).collect(Collectors.joining(","));
        JsonNode failing = Json.array(projects.stream()
                .filter(project -> !project.healthy())
                .map(Health::key)
                .toList());
        return "{\"schema\":1,\"nextShipDay\":" + day + ",\"failing\":" + failing + ",\"releases\":[" + releases
                + "]}\n";
    }

    private Optional<Row> next() {
        return rows.stream()
                .filter(row -> row.shipDay.isPresent())
                .min(Comparator.comparing(row -> row.shipDay.orElseThrow()));
    }

    private static Row row(String project, String release, PastForecast night, JsonNode forecast) {
        Card card = Card.of(project, release, night, forecast);
        Optional<LocalDate> shipDay = Card.shipDay(forecast);
        ObjectNode json = Json.object()
                .put("project", project)
                .put("release", release.isEmpty() ? null : release)
                .put("report", card.link())
                .put("reason", card.reason());
        // What is missing is written as null.
        json.set("chance", forecast.at("/decision/chance"));
        json.put("shipDay", shipDay.map(LocalDate::toString).orElse(null));
        json.set("toSettle", forecast.at("/decision/toSettle"));
        json.set("verdict", forecast.at("/decision/verdict"));
        Stream.of("asOf", "status", "shipped", "trend", "work").forEach(key -> json.set(key, forecast.path(key)));
        Stream.of(
                        ForecastJson.BLOCKING,
                        ForecastJson.BLOCKING_COUNT,
                        "warnings",
                        "warningCodes",
                        ForecastJson.RECENT_CHANCES)
                .forEach(key -> json.set(key, forecast.path(key)));
        PastForecast.Call call = night.call();
        int undecided = night.direction() == Trend.Direction.WORSE ? 1 : Integer.MAX_VALUE;
        int rank = call == null ? undecided : List.of(Decision.Verdict.values()).indexOf(call.verdict());
        double chance = call == null ? 1 : requireNonNullElse(call.chance(), 0.5);
        return new Row(
                rank, chance, forecast.path(ForecastJson.BLOCKING_COUNT).asInt(), shipDay, card, Json.write(json));
    }
}
