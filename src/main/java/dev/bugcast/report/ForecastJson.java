package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Product;
import dev.bugcast.Spelling;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.effort.Series;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Models;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.PauseFit;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.RareBugs;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The forecast object. Its names are a public interface: add to them, and rename none. */
public final class ForecastJson {

    public static final String EVIDENCE = "evidence";
    public static final String READ_AT = "readAt";
    public static final String CHANCE_A_WEEK_AGO = "chanceAWeekAgo";
    public static final String RECENT_CHANCES = "recentChances";
    public static final String BLOCKING = "blocking";
    public static final String BLOCKING_COUNT = "blockingCount";
    public static final String DUE = "due";
    public static final String ISSUE_URL = "issueUrl";
    private static final int RECENT_DAYS = 28;
    private static final int SCHEMA = 1;

    private ForecastJson() {}

    /** With the evidence that a forecast alone does not know: when its data were read, and its settings. */
    public static ObjectNode of(ReleaseReport report) {
        ObjectNode json = of(report.forecast());
        json.withObjectProperty(EVIDENCE)
                .put(
                        READ_AT,
                        report.provenance()
                                .readAt()
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString())
                .set("settings", SettingsJson.of(report.settings()));
        return json;
    }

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
        json.set("trend", Json.node(forecast.trend()));
        Integer pause = forecast.timePause().isLimited() ? forecast.timePause().days() : null;
        json.putObject("effort")
                .put("personDays", forecast.personDays())
                .put("timePauseDays", pause)
                .set("remaining", Json.node(forecast.effortLeft()));
        json.put("forecastBy", Spelling.word(forecast.readiness().by()));
        json.set("remaining", Json.node(forecast.remaining()));
        json.set("next", next(forecast.next()));
        json.set("releaseDate", Json.node(forecast.releaseDate()));
        json.set("releaseWhen", Json.object(forecast.rule().asSetting()));
        json.put("settles", forecast.settles()).put("shipped", Objects.toString(forecast.shipped(), null));
        json.set("openAtRelease", Json.node(forecast.openAtRelease()));
        ShipJson.add(forecast, json);
        json.set(EVIDENCE, evidence(ShipJson.doubts(forecast)));
        json.set("calibration", Json.node(forecast.calibration()));
        // Jira's property index takes no plain dates. Noon is the same day in nearly every zone.
        json.set("releaseTimestamp", FigureJson.when(forecast.releaseDate(), day -> day + "T12:00:00Z"));
        if (forecast.models().automaticPause()) {
            addTimePauses(forecast, json);
        }
        finish(json, forecast.fits(), forecast.rareBugs(), forecast.warnings());
        addModelAnswers(forecast.models(), json);
        return json;
    }

    private static void addModelAnswers(Models models, ObjectNode json) {
        ArrayNode fits = json.withArrayProperty("models");
        for (int i = 0; i < fits.size(); i++) {
            Models.Answer answer = models.answers().get(i);
            ((ObjectNode) fits.get(i))
                    .put("remainingEffort", answer.effort())
                    .set("releaseDate", Json.node(answer.date()));
        }
    }

    /**
     * Adds the fit under each Time-Pause. That costs six more fits, so it is done only on request or if they exist
     * already.
     */
    public static ObjectNode addTimePauses(DatedForecast forecast, ObjectNode json) {
        ArrayNode rows = json.putArray("timePauses");
        for (PauseFit fit : forecast.models().pauses()) {
            Integer days = fit.pause().isLimited() ? fit.pause().days() : null;
            rows.addObject()
                    .put("days", days)
                    .put("personDays", fit.personDays())
                    .put("sse", fit.sse())
                    .put("total", fit.total());
        }
        return json;
    }

    public static ObjectNode of(SeriesForecast forecast) {
        Series data = forecast.fits().data();
        ObjectNode json = Json.object().put("schema", SCHEMA).putNull("project").put("release", forecast.release());
        json.set("asOf", number(forecast.asOf()));
        json.put("status", forecast.status().word()).put("chanceReady", forecast.chanceReady());
        json.putObject("bugs").put("found", (long) data.found()).putNull("open");
        ObjectNode effort = json.putObject("effort").set("personDays", number(data.end()));
        effort.putNull("timePauseDays").put("axis", SeriesWording.axis(data));
        json.set("remaining", Json.node(forecast.remaining()));
        json.set("next", next(forecast.next()));
        json.putNull("decision")
                .putNull("releaseDate")
                .set("readyAt", FigureJson.when(forecast.readyAt(), ForecastJson::number));
        json.set("releaseWhen", Json.object(forecast.rule().asSetting()));
        json.set(EVIDENCE, evidence(Json.array(List.of())));
        return finish(json, forecast.fits(), forecast.rareBugs(), forecast.warnings());
    }

    /** The object as the store keeps it: with the four-week range, whatever horizons were asked for. */
    public static ObjectNode forRecord(DatedForecast forecast) {
        Range fourWeeks = forecast.band().stream()
                .filter(next -> next.horizon() == TrackRecord.HORIZON_DAYS)
                .map(Next::bugs)
                .findFirst()
                .orElse(null);
        return of(forecast).set("fourWeeks", Json.node(fourWeeks));
    }

    /** The object as it is kept beside a report, with what the front page needs beyond it. */
    public static ObjectNode forIndex(ReleaseReport report) {
        LocalDate today = report.forecast().asOf();
        LocalDate weekAgo = today.minusWeeks(1);
        ObjectNode json = of(report).putNull(CHANCE_A_WEEK_AGO);
        report.versionDate()
                .filter(day -> report.forecast().decision() != null)
                .ifPresent(day -> json.put(DUE, day.toString()));
        ArrayNode chances = json.putArray(RECENT_CHANCES);
        for (PastForecast night : report.nights()) {
            Double chance = night.call() == null ? null : night.call().chance();
            if (!night.asOf().isAfter(weekAgo) && night.asOf().isAfter(weekAgo.minusWeeks(1))) {
                json.put(CHANCE_A_WEEK_AGO, chance);
            }
            if (chance != null && night.asOf().isAfter(today.minusDays(RECENT_DAYS))) {
                chances.addObject().put("asOf", night.asOf().toString()).put("chance", chance);
            }
        }
        ArrayNode blocking = json.put(BLOCKING_COUNT, report.blocking().size()).putArray(BLOCKING);
        report.blocking().stream()
                .limit(OpenBugsWording.MOST_NAMED)
                .forEach(bug -> blocking.addObject()
                        .put("key", bug.key())
                        .put("severity", bug.severity())
                        .put("url", report.page(bug.key()).orElse(null)));
        return json;
    }

    private static ObjectNode evidence(ArrayNode doubts) {
        return Json.object()
                .put("bugcast", Product.VERSION)
                .putNull(READ_AT)
                .putNull("settings")
                .set("doubts", doubts);
    }

    private static ObjectNode finish(ObjectNode json, PaperFits fits, @Nullable RareBugs rare, List<Warning> warnings) {
        json.putArray("models").addAll(fits.outcomes().stream().map(FitJson::of).toList());
        if (rare != null) {
            json.set("rareBugs", FigureJson.fields(rare).put("mayStop", rare.mayStop()));
        }
        json.set("warnings", Json.array(warnings.stream().map(Warning::message).toList()));
        return json.set(
                "warningCodes", Json.array(warnings.stream().map(Warning::kind).toList()));
    }

    private static ArrayNode next(List<Next> horizons) {
        ArrayNode json = Json.array(List.of());
        for (Next next : horizons) {
            ObjectNode item = json.addObject().set("horizon", number(next.horizon()));
            item.setAll(FigureJson.fields(next.bugs()));
            Optional.ofNullable(next.open()).ifPresent(open -> item.set("open", Json.node(open)));
        }
        return json;
    }

    private static JsonNode number(double value) {
        return value == (double) (long) value ? LongNode.valueOf((long) value) : DoubleNode.valueOf(value);
    }
}
