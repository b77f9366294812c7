package dev.bugcast.report.internal.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Trend;
import dev.bugcast.forecast.When;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ranges, dates and trends as the forecast object holds them. */
public final class FigureJson {
    private FigureJson() {}

    public static JsonNode dates(@Nullable When<LocalDate> when) {
        return when(when, day -> TextNode.valueOf(day.toString()));
    }

    public static JsonNode range(@Nullable Range range) {
        return range == null
                ? NullNode.getInstance()
                : Json.object().put("p10", range.p10()).put("p50", range.p50()).put("p90", range.p90());
    }

    public static JsonNode trend(@Nullable Trend trend) {
        return trend == null
                ? NullNode.getInstance()
                : Json.object()
                        .put("direction", trend.direction().word())
                        .put("filed", trend.filed())
                        .put("filedBefore", trend.filedBefore())
                        .put("open", trend.open())
                        .put("openBefore", trend.openBefore());
    }

    /** The trend in a forecast object. */
    public static Optional<Trend> readTrend(JsonNode forecast) {
        JsonNode json = forecast.path("trend");
        Function<String, @Nullable Integer> count =
                name -> json.path(name).isNumber() ? json.path(name).asInt() : null;
        return Stream.of(Trend.Direction.values())
                .filter(direction ->
                        direction.word().equals(json.path("direction").asText()))
                .findFirst()
                .map(direction -> new Trend(
                        direction,
                        json.path("filed").asInt(),
                        json.path("filedBefore").asInt(),
                        count.apply("open"),
                        count.apply("openBefore")));
    }

    public static <T> JsonNode when(@Nullable When<T> when, Function<T, JsonNode> write) {
        if (when == null) {
            return NullNode.getInstance();
        }
        Function<@Nullable T, JsonNode> orNull = value -> value == null ? NullNode.getInstance() : write.apply(value);
        ObjectNode json = Json.object();
        json.set("p10", orNull.apply(when.p10()));
        json.set("p50", orNull.apply(when.p50()));
        return json.set("p90", orNull.apply(when.p90()));
    }
}
