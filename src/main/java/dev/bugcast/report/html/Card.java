package dev.bugcast.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.lang3.StringUtils.capitalize;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.report.FigureJson;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.OpenBugsWording;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.TrendWording;
import dev.bugcast.report.Words;
import dev.bugcast.report.WorkWording;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the front page shows of one release. Its kind gives its colour. */
record Card(
        String name,
        String link,
        String kind,
        String verdict,
        String reason,
        List<Bug> blocking,
        Optional<Integer> moreBlocking,
        Optional<String> work,
        String shipDay,
        Optional<String> due,
        String chance,
        Optional<String> nights,
        String trend,
        LocalDate asOf,
        List<String> warnings) {
    private static final int SPARK_HEIGHT = 20;

    record Bug(String key, String url, String severity) {}

    static Card of(String project, String release, PastForecast night, JsonNode forecast) {
        PastForecast.Call call = night.call();
        Optional<Trend> whole = FigureJson.readTrend(forecast).filter(trend -> call == null && release.isEmpty());
        String kind = call == null
                ? whole.map(trend -> trend.direction().word()).orElse("none")
                : call.verdict().word();
        String shipped = Json.text(forecast.path("shipped"));
        String undecided = shipped == null ? "No decision" : "Shipped";
        String verdict = kind.equals("none")
                ? undecided
                : capitalize(kind.replace('-', ' ').replace("steady", "no clear change"));
        String reason = whole.map(TrendWording::sentence)
                .orElse(forecast.at("/decision/reason").asText(""));
        List<Bug> blocking = Json.items(forecast.path(ForecastJson.BLOCKING)).stream()
                .map(Card::bug)
                .toList();
        int unlisted = forecast.path(ForecastJson.BLOCKING_COUNT).asInt() - blocking.size();
        Optional<LocalDate> shipDay = shipDay(forecast);
        Optional<String> due = shipDay.filter(day -> !day.isAfter(night.asOf()))
                .map(day -> day.isBefore(night.asOf()) ? "overdue" : "due today");
        return new Card(
                project + " " + (release.isEmpty() ? "(all bugs)" : release),
                "reports/" + project + "?release=" + URLEncoder.encode(release, UTF_8),
                kind,
                verdict,
                capitalize(reason),
                blocking,
                unlisted > 0 ? Optional.of(unlisted) : Optional.empty(),
                work(forecast.path("work")),
                shipDay.map(LocalDate::toString).orElse(requireNonNullElse(shipped, "not set")),
                due,
                chance(call == null ? null : call.chance(), forecast.path(ForecastJson.CHANCE_A_WEEK_AGO)),
                sparkline(forecast.path(ForecastJson.RECENT_CHANCES)),
                whole.isPresent() ? ahead(forecast.at("/next/0")) : trend(night),
                night.asOf(),
                Json.texts(forecast.path("warnings")));
    }

    /** The planned day of a release that has not shipped. It may be today, or have passed. */
    static Optional<LocalDate> shipDay(JsonNode forecast) {
        return Optional.ofNullable(Json.date(forecast.at("/planned/date")))
                .or(() -> Optional.ofNullable(Json.date(forecast.path(ForecastJson.DUE))));
    }

    private static Bug bug(JsonNode json) {
        String severity = OpenBugsWording.severity(Json.text(json.path("severity")));
        return new Bug(json.path("key").asText(), json.path("url").asText(""), severity);
    }

    private static Optional<String> work(JsonNode work) {
        Function<String, @Nullable LocalDate> day = name -> Json.date(work.at("/doneBy/" + name));
        When<LocalDate> done = work.path("doneBy").isObject()
                ? new When<>(day.apply("p10"), day.apply("p50"), day.apply("p90"))
                : null;
        return Optional.of(work.path("unfinished").asInt())
                .filter(unfinished -> unfinished > 0)
                .map(unfinished -> WorkWording.sentence(unfinished, Json.texts(work.path("keys")), done));
    }

    private static String chance(@Nullable Double now, JsonNode weekAgo) {
        if (now == null) {
            return "";
        }
        double before = weekAgo.isNumber() ? weekAgo.asDouble() : now;
        String moved = (now > before ? ", up" : ", down") + " from " + Words.chance(before) + " a week ago";
        return "Chance " + Words.chance(now) + (Words.chance(now).equals(Words.chance(before)) ? "" : moved) + ".";
    }

    /** The points of a line that is 100 wide. Empty where the line would be flat. */
    private static Optional<String> sparkline(JsonNode nights) {
        StringJoiner points = new StringJoiner(" ");
        Set<Long> heights = new HashSet<>();
        for (int i = 0; i < nights.size(); i++) {
            double chance = nights.path(i).path("chance").asDouble();
            long height = Math.round(SPARK_HEIGHT * (1 - chance));
            heights.add(height);
            points.add(100 * i / Math.max(1, nights.size() - 1) + "," + height);
        }
        return heights.size() > 1 ? Optional.of(points.toString()) : Optional.empty();
    }

    private static String ahead(JsonNode next) {
        return "About " + next.path("p50").asInt() + " new bugs in the next "
                + next.path("horizon").asInt() + " days"
                + (next.has("open") ? ", and then about " + next.at("/open/p50").asInt() + " open." : ".");
    }

    /** The status as a sentence, with the remaining bugs only where there is no verdict. */
    private static String trend(PastForecast night) {
        Range remaining = night.call() == null ? night.remaining() : null;
        String state = switch (night.status()) {
            case "ready" -> "Rule met";
            case "growing" -> "Not slowing down";
            case "insufficient-data" -> "Too few bugs";
            default -> "Slowing down";
        };
        return state + " (" + night.statusWithChance() + ")"
                + (remaining == null ? "." : ", " + Words.remaining(remaining, bugs -> bugs + " to find") + ".");
    }
}
