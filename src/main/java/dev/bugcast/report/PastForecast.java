package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.Trend;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The main figures of a past forecast, read back from its forecast object.
 *
 * @param date the median release date
 * @param fourWeeks the forecast of new bugs in the next four weeks
 * @param rule the release rule, as its setting
 * @param call the ship decision; null if there was none
 * @param direction the trend of a whole project; null for a release
 */
public record PastForecast(
        LocalDate asOf,
        String status,
        long found,
        @Nullable Range remaining,
        @Nullable LocalDate date,
        @Nullable Range fourWeeks,
        Map<String, Double> rule,
        @Nullable Double chanceReady,
        @Nullable Call call,
        Trend.@Nullable Direction direction) {
    /** The main figures of a past ship decision. */
    public record Call(
            Decision.Verdict verdict,
            LocalDate date,
            @Nullable Double chance,
            @Nullable Range escapes) {
        private static @Nullable Call read(JsonNode json) {
            LocalDate date = Json.date(json.path("date"));
            Decision.Verdict verdict = Spelling.constant(
                            Decision.Verdict.values(), json.path("verdict").asText())
                    .orElse(null);
            return date == null || verdict == null
                    ? null
                    : new Call(verdict, date, number(json.path("chance")), range(json.path("escapes")));
        }
    }

    public boolean saysShip() {
        return call != null && call.verdict() == Decision.Verdict.SHIP;
    }

    /**
     * Merges this forecast into a list that is oldest first. It replaces the entry of its day, unless that has the same
     * decision: the listed one may hold more figures.
     */
    public List<PastForecast> among(List<PastForecast> nights) {
        Map<LocalDate, PastForecast> byDay = new TreeMap<>();
        nights.forEach(night -> byDay.put(night.asOf(), night));
        byDay.merge(asOf, this, (other, own) -> Objects.equals(other.call(), own.call()) ? other : own);
        return List.copyOf(byDay.values());
    }

    /** The status as a person should read it: "ready" comes with its chance. */
    public String statusWithChance() {
        return Words.status(status, chanceReady);
    }

    /** Empty for JSON that is no forecast, as when someone has overwritten a property. */
    public static Optional<PastForecast> read(JsonNode json) {
        return Optional.ofNullable(Json.date(json.path("asOf")))
                .map(asOf -> new PastForecast(
                        asOf,
                        json.path("status").asText(),
                        json.path("bugs").path("found").asLong(),
                        range(json.path("remaining")),
                        Json.date(json.path("releaseDate").path("p50")),
                        range(json.path("fourWeeks")),
                        rule(json.path("releaseWhen")),
                        number(json.path("chanceReady")),
                        Call.read(json.path("decision")),
                        FigureJson.readTrend(json)
                                .filter(trend -> !json.hasNonNull("release") && !json.hasNonNull("decision"))
                                .map(Trend::direction)
                                .orElse(null)));
    }

    public static PastForecast of(DatedForecast forecast) {
        Decision decision = forecast.decision();
        Call call = decision == null
                ? null
                : new Call(
                        decision.verdict(),
                        decision.day().date(),
                        decision.chance(),
                        decision.day().escapes());
        return new PastForecast(
                forecast.asOf(),
                forecast.status().word(),
                forecast.found(),
                forecast.remaining(),
                forecast.likelyDate(),
                null,
                rule(Json.object(forecast.rule().asSetting())),
                forecast.chanceReady(),
                call,
                TrendWording.leading(forecast).map(Trend::direction).orElse(null));
    }

    /** As much of a forecast object as {@link #read} needs. */
    public JsonNode toJson() {
        ObjectNode json =
                Json.object().put("asOf", asOf.toString()).put("status", status).put("chanceReady", chanceReady);
        json.putObject("bugs").put("found", found);
        json.putObject("releaseDate").put("p50", Objects.toString(date, null));
        json.set("releaseWhen", Json.object(rule));
        if (direction != null) {
            json.putObject("trend").put("direction", direction.word());
        }
        if (call != null) {
            json.set("decision", Json.node(call));
        }
        return json.set("remaining", Json.node(remaining));
    }

    private static @Nullable Double number(JsonNode json) {
        return json.isNumber() ? json.asDouble() : null;
    }

    private static @Nullable Range range(JsonNode json) {
        return json.isObject()
                ? new Range(
                        json.path("p10").asLong(),
                        json.path("p50").asLong(),
                        json.path("p90").asLong())
                : null;
    }

    private static Map<String, Double> rule(JsonNode json) {
        Map<String, Double> rule = new TreeMap<>();
        json.forEachEntry((name, value) -> rule.put(name, value.asDouble()));
        return rule;
    }
}
