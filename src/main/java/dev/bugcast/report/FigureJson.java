package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.forecast.figures.When;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts records to and from their form in the forecast object. */
public final class FigureJson {
    private FigureJson() {}

    /** An object of its components, in their order. */
    static ObjectNode fields(Record figures) {
        return (ObjectNode) Json.node(figures);
    }

    /** The three quantiles as JSON, each converted by {@code form}. */
    static <T> JsonNode when(@Nullable When<T> when, Function<T, Object> form) {
        Function<@Nullable T, @Nullable Object> each = value -> value == null ? null : form.apply(value);
        return Json.node(
                when == null
                        ? null
                        : new When<>(each.apply(when.p10()), each.apply(when.p50()), each.apply(when.p90())));
    }

    /** The trend in a forecast object. */
    public static Optional<Trend> readTrend(JsonNode forecast) {
        JsonNode json = forecast.path("trend");
        Function<String, @Nullable Integer> count =
                name -> json.path(name).isNumber() ? json.path(name).asInt() : null;
        return Spelling.constant(
                        Trend.Direction.values(), json.path("direction").asText())
                .map(direction -> new Trend(
                        direction,
                        json.path("filed").asInt(),
                        json.path("filedBefore").asInt(),
                        count.apply("open"),
                        count.apply("openBefore")));
    }
}
