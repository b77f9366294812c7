package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.TrackerIssue;
import java.util.List;

/** The forecast object as an issue's property. */
record ForecastProperty(Board.Properties properties, TrackerIssue issue) {

    /** Writes the property, unless it differs from the stored one only in the time of the read. */
    void write(ReleaseReport report, JsonNode stored) {
        ObjectNode forecast = fitting(ForecastJson.of(report));
        if (!Json.same(withoutReadAt(stored), withoutReadAt(forecast))) {
            properties.put(issue, Board.Properties.FORECAST, forecast);
        }
    }

    /** Trims to the size limit: drops the settings, then models from the end, then acceptances from the end. */
    private ObjectNode fitting(ObjectNode forecast) {
        if (!properties.fits(forecast)) {
            forecast.withObjectProperty(ForecastJson.EVIDENCE).putNull("settings");
        }
        for (String place : List.of("/models", "/decision/accepted")) {
            while (!properties.fits(forecast) && forecast.at(place) instanceof ArrayNode list && !list.isEmpty()) {
                list.remove(list.size() - 1);
            }
        }
        return forecast;
    }

    private static JsonNode withoutReadAt(JsonNode forecast) {
        JsonNode copy = forecast.deepCopy();
        if (copy.path(ForecastJson.EVIDENCE) instanceof ObjectNode evidence) {
            evidence.remove(ForecastJson.READ_AT);
        }
        return copy;
    }
}
