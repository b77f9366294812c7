package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.effort.Series;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Next;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.RareBugs;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.Trend;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.When;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forecast object. Its names are a public interface: add to them, and rename none. */
public final class ForecastJson {
    static final String CHANCE_A_WEEK_AGO = "chanceAWeekAgo";
    static final String RECENT_CHANCES = "recentChances";
    static final String BLOCKING = "blocking";
    static final String BLOCKING_COUNT = "blockingCount";

    private static final int RECENT_DAYS = 28;
    private static final int SCHEMA = 1;

    private ForecastJson() {}

    public static ObjectNode of(DatedForecast forecast) {
        ObjectNode json = Json.object()
                .put("schema", SCHEMA)
                .put("project", forecast.project().isEmpty() ? null : forecast.project())
                .put("release", forecast.release())
                .put("asOf", forecast.asOf().toString())
                .put("status", forecast.status().word())
                .put("chanceReady", forecast.chanceReady());
        json.put("releasesBy", forecast.basis().releasesBy());
        json.putObject("bugs").put("found", forecast.found()).put("open", forecast.open());
        json.set("trend", trend(forecast.trend()));
        json.putObject("effort")
                .put("personDays", forecast.personDays())
                .put(
                        "timePauseDays",
                        forecast.timePause().isLimited()
                                ? Integer.valueOf(forecast.timePause().days())
                                : null);
        json.set("remaining", range(forecast.remaining()));
        json.set("next", next(forecast.next()));
        json.set("releaseDate", dates(forecast.releaseDate()));
        json.set("releaseWhen", Json.object(forecast.rule().asSetting()));
        json.put("settles", forecast.settles()).put("shipped", Objects.toString(forecast.shipped(), null));
        json.set("openAtRelease", range(forecast.openAtRelease()));
        ShipJson.add(forecast, json);
        json.putObject("calibration")
                .put("checked", forecast.calibration().checked())
                .put("held", forecast.calibration().held());
        // Jira's property index takes no plain dates. Noon is the same day in nearly every zone.
        json.set("releaseTimestamp", when(forecast.releaseDate(), day -> TextNode.valueOf(day + "T12:00:00Z")));
        return finish(json, forecast.fits(), forecast.rareBugs(), forecast.warnings());
    }

    public static ObjectNode of(SeriesForecast forecast) {
        Series data = forecast.fits().data();
        ObjectNode json = Json.object().put("schema", SCHEMA).putNull("project").put("release", forecast.release());
        json.set("asOf", number(forecast.asOf()));
        json.put("status", forecast.status().word()).put("chanceReady", forecast.chanceReady());
        json.putObject("bugs").put("found", (long) data.found()).putNull("open");
        ObjectNode effort = json.putObject("effort").set("personDays", number(data.end()));
        effort.putNull("timePauseDays").put("axis", SeriesWording.axis(data));
        json.set("remaining", range(forecast.remaining()));
        json.set("next", next(forecast.next()));
        json.putNull("decision").putNull("releaseDate").set("readyAt", when(forecast.readyAt(), ForecastJson::number));
        json.set("releaseWhen", Json.object(forecast.rule().asSetting()));
        return finish(json, forecast.fits(), forecast.rareBugs(), forecast.warnings());
    }

    /** The object as the store keeps it: with the four-week range, whatever horizons were asked for. */
    public static ObjectNode forRecord(DatedForecast forecast) {
        Range fourWeeks = forecast.band().stream()
                .filter(next -> next.horizon() == TrackRecord.HORIZON_DAYS)
                .map(Next::bugs)
                .findFirst()
                .orElse(null);
        return of(forecast).set("fourWeeks", range(fourWeeks));
    }

    /** The object as it is kept beside a report, with what the front page needs beyond it. */
    public static ObjectNode forIndex(Story story) {
        LocalDate today = story.forecast().asOf();
        LocalDate weekAgo = today.minusWeeks(1);
        ObjectNode json = of(story.forecast())
                .put(
                        CHANCE_A_WEEK_AGO,
                        story.past().stream()
                                .filter(night -> !night.asOf().isAfter(weekAgo)
                                        && night.asOf().isAfter(weekAgo.minusWeeks(1)))
                                .reduce((older, newer) -> newer)
                                .map(Night::call)
                                .map(Night.Call::chance)
                                .orElse(null));
        ArrayNode chances = json.putArray(RECENT_CHANCES);
        Stream.concat(story.past().stream(), Stream.of(Night.of(story.forecast())))
                .filter(night -> night.asOf().isAfter(today.minusDays(RECENT_DAYS)))
                .forEach(night -> Optional.ofNullable(night.call())
                        .map(Night.Call::chance)
                        .ifPresent(chance -> chances.addObject()
                                .put("asOf", night.asOf().toString())
                                .put("chance", chance)));
        ArrayNode blocking = json.put(BLOCKING_COUNT, story.blocking().size()).putArray(BLOCKING);
        story.blocking().stream()
                .limit(OpenBugsWording.MOST_NAMED)
                .forEach(bug -> blocking.addObject()
                        .put("key", bug.key())
                        .put("severity", bug.severity())
                        .put("url", story.page(bug.key()).orElse(null)));
        return json;
    }

    static JsonNode dates(@Nullable When<LocalDate> when) {
        return when(when, day -> TextNode.valueOf(day.toString()));
    }

    static JsonNode range(@Nullable Range range) {
        return range == null
                ? NullNode.getInstance()
                : Json.object().put("p10", range.p10()).put("p50", range.p50()).put("p90", range.p90());
    }

    private static ObjectNode finish(ObjectNode json, PaperFits fits, @Nullable RareBugs rare, List<Warning> warnings) {
        json.putArray("models").addAll(fits.outcomes().stream().map(FitJson::of).toList());
        if (rare != null) {
            json.putObject("rareBugs")
                    .put("rate", rare.rate())
                    .put("targetRate", rare.targetRate())
                    .put("criticalEffort", rare.criticalEffort())
                    .put("mayStop", rare.mayStop());
        }
        json.set("warnings", Json.array(warnings.stream().map(Warning::message).toList()));
        return json.set(
                "warningCodes",
                Json.array(warnings.stream()
                        .map(warning -> Spelling.word(warning.kind()))
                        .toList()));
    }

    private static ArrayNode next(List<Next> horizons) {
        ArrayNode json = Json.array(List.of());
        for (Next next : horizons) {
            ObjectNode item = json.addObject().set("horizon", number(next.horizon()));
            item.setAll((ObjectNode) range(next.bugs()));
            Optional.ofNullable(next.open()).ifPresent(open -> item.set("open", range(open)));
        }
        return json;
    }

    private static JsonNode trend(@Nullable Trend trend) {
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
    static Optional<Trend> readTrend(JsonNode forecast) {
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

    private static <T> JsonNode when(@Nullable When<T> when, Function<T, JsonNode> write) {
        if (when == null) {
            return NullNode.getInstance();
        }
        Function<@Nullable T, JsonNode> orNull = value -> value == null ? NullNode.getInstance() : write.apply(value);
        ObjectNode json = Json.object();
        json.set("p10", orNull.apply(when.p10()));
        json.set("p50", orNull.apply(when.p50()));
        return json.set("p90", orNull.apply(when.p90()));
    }

    private static JsonNode number(double value) {
        return value == (double) (long) value
                ? JsonNodeFactory.instance.numberNode((long) value)
                : JsonNodeFactory.instance.numberNode(value);
    }
}
