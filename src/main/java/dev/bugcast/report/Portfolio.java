package dev.bugcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.Trend;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** The rows of the service's front page: every release of every project, the worst first. */
final class Portfolio {
    private Portfolio() {}

    private record Row(String project, String release, Night night, JsonNode forecast) {
        int rank() {
            return night.call() == null
                    ? Integer.MAX_VALUE
                    : List.of(Decision.Verdict.values()).indexOf(night.call().verdict());
        }

        double chance() {
            return night.call() == null ? 1 : requireNonNullElse(night.call().chance(), 0.5);
        }
    }

    static List<Map<String, Object>> rows(List<HtmlReport.IndexEntry> projects) {
        return projects.stream()
                .flatMap(project -> project.forecastsByRelease().entrySet().stream()
                        .flatMap(entry -> Night.read(entry.getValue()).stream()
                                .map(night -> new Row(project.key(), entry.getKey(), night, entry.getValue()))))
                .sorted(Comparator.comparingInt(Row::rank).thenComparingDouble(Row::chance))
                .map(Portfolio::cells)
                .toList();
    }

    private static Map<String, Object> cells(Row row) {
        Night night = row.night();
        Night.Call call = night.call();
        Double chance = call == null ? null : call.chance();
        String shipped = Json.text(row.forecast().path("shipped"));
        Range remaining = night.remaining();
        Optional<Trend> whole = ForecastJson.readTrend(row.forecast())
                .filter(trend -> call == null && row.release().isEmpty());
        return Map.of(
                "name",
                row.project() + " " + (row.release().isEmpty() ? "(all bugs)" : row.release()),
                "link",
                "reports/" + row.project() + "?release=" + URLEncoder.encode(row.release(), UTF_8),
                "kind",
                call == null
                        ? whole.map(trend -> trend.direction().word()).orElse("none")
                        : call.verdict().word(),
                "verdict",
                call == null
                        ? (shipped == null
                                ? whole.map(trend -> StringUtils.capitalize(
                                                trend.direction().word()))
                                        .orElse("No decision")
                                : "Shipped")
                        : StringUtils.capitalize(call.verdict().word().replace('-', ' ')),
                "reason",
                StringUtils.capitalize(whole.map(TrendWording::sentence)
                        .orElse(row.forecast().at("/decision/reason").asText(""))),
                "shipDay",
                row.forecast().at("/planned/date").asText(requireNonNullElse(shipped, "none ahead")),
                "chance",
                chance == null
                        ? ""
                        : "Chance " + Words.chance(chance)
                                + movement(chance, row.forecast().path(ForecastJson.CHANCE_A_WEEK_AGO)) + ".",
                "trend",
                whole.isPresent()
                        ? ahead(row.forecast().at("/next/0"))
                        : trend(night) + (remaining == null ? "." : ", " + Words.about(remaining, "bug") + " to find."),
                "asOf",
                night.asOf());
    }

    private static String ahead(JsonNode next) {
        return "About " + next.path("p50").asInt() + " new bugs in the next "
                + next.path("horizon").asInt() + " days"
                + (next.has("open") ? ", and then about " + next.at("/open/p50").asInt() + " open." : ".");
    }

    private static String trend(Night night) {
        String lead = night.status().equals(Status.GROWING.word())
                ? "Not slowing down"
                : (night.status().equals(Status.INSUFFICIENT_DATA.word()) ? "Too few bugs" : "Slowing down");
        return night.status().equals(Status.READY.word())
                ? "Rule met (" + night.statusWithChance() + ")"
                : lead + " (" + night.status() + ")";
    }

    private static String movement(double chance, JsonNode before) {
        if (!before.isNumber() || Words.chance(chance).equals(Words.chance(before.asDouble()))) {
            return "";
        }
        return (chance > before.asDouble() ? ", up" : ", down") + " from " + Words.chance(before.asDouble())
                + " a week ago";
    }
}
