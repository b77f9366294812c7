package dev.bugcast.report.internal.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.Trend;
import dev.bugcast.forecast.When;
import dev.bugcast.report.Night;
import dev.bugcast.report.internal.formats.FigureJson;
import dev.bugcast.report.internal.words.OpenBugsWording;
import dev.bugcast.report.internal.words.TrendWording;
import dev.bugcast.report.internal.words.Words;
import dev.bugcast.report.internal.words.WorkWording;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The service's front page, and the same as JSON: every release of every project, the worst first. It is for Bugcast's own use. */
public final class Portfolio {
    public static final String CHANCE_A_WEEK_AGO = "chanceAWeekAgo";
    public static final String RECENT_CHANCES = "recentChances";
    public static final String BLOCKING = "blocking";
    public static final String BLOCKING_COUNT = "blockingCount";

    /** A browser labours over more, and the worst come first. The JSON has all. */
    private static final int MOST_SHOWN = 300;

    private static final int SPARK_HEIGHT = 20;

    private final List<Health> projects;
    private final List<Row> rows;

    /** One release, worked out once from its kept forecast so that it can be shown often. */
    public static final class Row {
        private final int rank;
        private final double chance;
        private final Optional<LocalDate> shipDay;
        private final Map<String, Object> cells;
        private final String json;

        private Row(String project, String release, Night night, JsonNode forecast) {
            Night.Call call = night.call();
            Optional<Trend> whole = FigureJson.readTrend(forecast).filter(trend -> call == null && release.isEmpty());
            this.rank = call == null
                    ? (night.direction() == Trend.Direction.WORSE ? 1 : Integer.MAX_VALUE)
                    : List.of(Decision.Verdict.values()).indexOf(call.verdict());
            this.chance = call == null ? 1 : requireNonNullElse(call.chance(), 0.5);
            this.shipDay = Optional.ofNullable(Json.date(forecast.at("/planned/date")));
            String link = "reports/" + project + "?release=" + URLEncoder.encode(release, UTF_8);
            String reason = StringUtils.capitalize(whole.map(TrendWording::sentence)
                    .orElse(forecast.at("/decision/reason").asText("")));
            this.cells = cells(night, forecast, whole);
            cells.putAll(Map.of(
                    "name",
                    project + " " + (release.isEmpty() ? "(all bugs)" : release),
                    "link",
                    link,
                    "reason",
                    reason));
            ObjectNode object = Json.object()
                    .put("project", project)
                    .put("release", release.isEmpty() ? null : release)
                    .put("report", link)
                    .put("reason", reason);
            Map.of(
                            "verdict",
                            "/decision/verdict",
                            "chance",
                            "/decision/chance",
                            "toSettle",
                            "/decision/toSettle",
                            "shipDay",
                            "/planned/date")
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(key -> object.set(key.getKey(), orNull(forecast.at(key.getValue()))));
            Stream.of(
                            "asOf",
                            "status",
                            "shipped",
                            "trend",
                            "work",
                            BLOCKING,
                            BLOCKING_COUNT,
                            "warnings",
                            "warningCodes",
                            RECENT_CHANCES)
                    .forEach(key -> object.set(key, orNull(forecast.path(key))));
            this.json = Json.write(object);
        }

        /** From the forecasts that are kept with a project's reports, by release. */
        public static List<Row> of(String project, Map<String, JsonNode> forecasts) {
            return forecasts.entrySet().stream()
                    .flatMap(entry -> Night.read(entry.getValue()).stream()
                            .map(night -> new Row(project, entry.getKey(), night, entry.getValue())))
                    .toList();
        }
    }

    /** Whether a project gets its forecasts, and a sentence that says so. */
    public record Health(String key, String health, boolean healthy) {}

    public Portfolio(List<Health> projects, List<Row> rows) {
        this.projects = projects;
        this.rows = rows.stream()
                .sorted(Comparator.<Row>comparingInt(row -> row.rank).thenComparingDouble(row -> row.chance))
                .toList();
    }

    public String html() {
        Map<String, Object> page = new HashMap<>();
        page.put(
                "releases",
                rows.stream().limit(MOST_SHOWN).map(row -> row.cells).toList());
        page.put(
                "projects",
                projects.stream()
                        .sorted(Comparator.comparing(Health::healthy))
                        .limit(MOST_SHOWN)
                        .map(project -> Map.<String, Object>of(
                                "key", project.key(), "health", project.health(), "healthy", project.healthy()))
                        .toList());
        page.put("notShown", rows.size() > MOST_SHOWN ? List.of(rows.size() - MOST_SHOWN) : List.of());
        page.put("next", next().map(row -> row.cells).stream().toList());
        return Templates.render("index", page);
    }

    public String json() {
        return rows.stream()
                .map(row -> row.json)
                .collect(Collectors.joining(
                        ",",
                        "{\"schema\":1,\"nextShipDay\":"
                                + next().map(row -> "\"" + row.shipDay.orElseThrow() + "\"")
                                        .orElse("null") + ",\"releases\":[",
                        "]}\n"));
    }

    private Optional<Row> next() {
        return rows.stream()
                .filter(row -> row.shipDay.isPresent())
                .min(Comparator.comparing(row -> row.shipDay.orElseThrow()));
    }

    private static JsonNode orNull(JsonNode value) {
        return value.isMissingNode() ? NullNode.getInstance() : value;
    }

    private static Map<String, Object> cells(Night night, JsonNode forecast, Optional<Trend> whole) {
        Night.Call call = night.call();
        Double chance = call == null ? null : call.chance();
        String shipped = Json.text(forecast.path("shipped"));
        String kind = call == null
                ? whole.map(trend -> trend.direction().word()).orElse("none")
                : call.verdict().word();
        Map<String, Object> cells = new HashMap<>();
        cells.put("kind", kind);
        cells.put(
                "verdict",
                kind.equals("none")
                        ? (shipped == null ? "No decision" : "Shipped")
                        : StringUtils.capitalize(kind.replace('-', ' ').replace("steady", "no clear change")));
        cells.put("shipDay", forecast.at("/planned/date").asText(requireNonNullElse(shipped, "none ahead")));
        cells.put(
                "chance",
                chance == null
                        ? ""
                        : "Chance " + Words.chance(chance) + movement(chance, forecast.path(CHANCE_A_WEEK_AGO)) + ".");
        cells.put("nights", sparkline(forecast.path(RECENT_CHANCES)).stream().toList());
        cells.put("trend", whole.isPresent() ? ahead(forecast.at("/next/0")) : trend(night));
        cells.put("asOf", night.asOf());
        cells.put("work", work(forecast.path("work")).stream().toList());
        cells.put("warnings", Json.texts(forecast.path("warnings")));
        List<JsonNode> blocking = Json.items(forecast.path(BLOCKING));
        cells.put(
                "blocking",
                blocking.stream()
                        .map(bug -> Map.of(
                                "key",
                                bug.path("key").asText(),
                                "url",
                                bug.path("url").asText(""),
                                "severity",
                                OpenBugsWording.severity(Json.text(bug.path("severity")))))
                        .toList());
        int more = forecast.path(BLOCKING_COUNT).asInt() - blocking.size();
        cells.put("moreBlocking", more > 0 ? " and " + more + " more" : "");
        return cells;
    }

    private static Optional<String> work(JsonNode work) {
        JsonNode done = work.path("doneBy");
        return Optional.of(work.path("unfinished").asInt())
                .filter(unfinished -> unfinished > 0)
                .map(unfinished -> WorkWording.sentence(
                        unfinished,
                        Json.texts(work.path("keys")),
                        done.isObject()
                                ? new When<>(
                                        Json.date(done.path("p10")),
                                        Json.date(done.path("p50")),
                                        Json.date(done.path("p90")))
                                : null));
    }

    /** The points of a line that is 100 wide. */
    private static Optional<String> sparkline(JsonNode nights) {
        return Optional.of(IntStream.range(0, nights.size())
                        .mapToObj(i -> 100 * i / Math.max(1, nights.size() - 1) + ","
                                + Math.round(SPARK_HEIGHT
                                        * (1 - nights.path(i).path("chance").asDouble())))
                        .collect(Collectors.joining(" ")))
                .filter(points -> nights.size() > 1);
    }

    private static String ahead(JsonNode next) {
        return "About " + next.path("p50").asInt() + " new bugs in the next "
                + next.path("horizon").asInt() + " days"
                + (next.has("open") ? ", and then about " + next.at("/open/p50").asInt() + " open." : ".");
    }

    /** Beside a verdict, what is still to find would be a figure too many. */
    private static String trend(Night night) {
        Range remaining = night.call() == null ? night.remaining() : null;
        String lead = night.status().equals(Status.GROWING.word())
                ? "Not slowing down"
                : (night.status().equals(Status.INSUFFICIENT_DATA.word()) ? "Too few bugs" : "Slowing down");
        return (night.status().equals(Status.READY.word())
                        ? "Rule met (" + night.statusWithChance() + ")"
                        : lead + " (" + night.status() + ")")
                + (remaining == null ? "." : ", " + Words.about(remaining, "bug") + " to find.");
    }

    private static String movement(double chance, JsonNode before) {
        if (!before.isNumber() || Words.chance(chance).equals(Words.chance(before.asDouble()))) {
            return "";
        }
        return (chance > before.asDouble() ? ", up" : ", down") + " from " + Words.chance(before.asDouble())
                + " a week ago";
    }
}
