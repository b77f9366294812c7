package dev.bugcast.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;

class PortfolioTest {
    private static JsonNode forecast(String verdict, double chance) {
        return Rig.json("{'asOf':'2026-03-06','status':'ready','chanceReady':0.6,"
                + "'chanceAWeekAgo':0.5,'planned':{'date':'2026-04-01'},"
                + "'decision':{'verdict':'" + verdict + "','date':'2026-04-01','chance':" + chance
                + ",'reason':'it is so.'}}");
    }

    @Test
    void releasesOfAllProjectsComeWorstFirstWithTheirShipDayAndTrend() {
        List<Portfolio.Row> rows = new ArrayList<>(Portfolio.Row.of(
                "A",
                Map.of(
                        "fine",
                        forecast("ship", 0.9),
                        "out",
                        Rig.json("{'asOf':'2026-03-06','status':'converging','shipped':'2026-01-05'}"),
                        "bad",
                        forecast("hold", 0.15))));
        rows.addAll(Portfolio.Row.of("B", Map.of("<worse>", forecast("hold", 0), "near", forecast("close-call", 0.7))));
        List<Portfolio.Health> health =
                List.of(new Portfolio.Health("A", "", true), new Portfolio.Health("B", "No good run yet.", false));

        String page = new Portfolio(health, rows).html();

        assertThat(page)
                .containsSubsequence(
                        "B is not getting its forecasts",
                        "B &lt;worse&gt;",
                        "A bad",
                        "B near",
                        "A fine",
                        "Shipped",
                        "A out",
                        "2026-01-05")
                .contains("2026-04-01", "about 70%, up from about 50% a week ago", "ready, about 60% likely");
    }

    @Test
    void aReleaseThatIsDueTodayOrOverdueIsNextToShip() {
        Map.of("2026-03-06", "due today", "2026-02-20", "overdue").forEach((day, words) -> {
            ObjectNode due =
                    ((ObjectNode) forecast("ship", 0.9)).put("due", day).without("planned");
            Portfolio portfolio =
                    new Portfolio(List.of(), Portfolio.Row.of("A", Map.of("1.0", due, "2.0", forecast("hold", 0))));

            assertThat(Jsoup.parse(portfolio.html()).text())
                    .contains(
                            "Next to ship: A 1.0, planned for " + day + " (" + words + ")",
                            "Ship day: " + day + " (" + words + ")");
            assertThat(Json.parse(portfolio.json()).path("nextShipDay").asText())
                    .isEqualTo(day);
        });
    }

    @Test
    void equalChancesComeWithTheMostBlockersFirst() {
        List<Portfolio.Row> rows = new ArrayList<>();
        for (int blockers : List.of(2, 46, 7)) {
            rows.addAll(Portfolio.Row.of(
                    "A", Map.of("v" + blockers, ((ObjectNode) forecast("hold", 0)).put("blockingCount", blockers))));
        }

        assertThat(Json.parse(new Portfolio(List.of(), rows).json()).findValuesAsText("release"))
                .containsExactly("v46", "v7", "v2");
    }

    @Test
    void theJsonAndThePageNameTheBlockingBugsTheWarningsAndTheOpenWork() {
        ObjectNode held = (ObjectNode) forecast("hold", 0.1);
        held.setAll((ObjectNode) Rig.json("{'blocking':[{'key':'A-7','severity':'Blocker',"
                + "'url':'https://example.com/A-7'}],'blockingCount':3," + "'warnings':['Mind <this>.'],"
                + "'work':{'unfinished':2,'keys':['A-8','A-9']," + "'doneBy':{'p10':'2026-03-09','p50':'2026-03-12',"
                + "'p90':null}}}"));
        Portfolio portfolio =
                new Portfolio(List.of(), Portfolio.Row.of("A", Map.of("1.0", forecast("ship", 0.9), "2.0", held)));
        JsonNode json = Json.parse(portfolio.json());

        assertThat(portfolio.html())
                .contains(
                        "https://example.com/A-7",
                        "and 2 more",
                        "Mind &lt;this&gt;.",
                        "2 issues are not done (A-8, A-9)",
                        "about 2026-03-12");
        assertThat(json.path("nextShipDay").asText()).isEqualTo("2026-04-01");
        assertThat(json.path("releases").findValuesAsText("verdict")).containsExactly("hold", "ship");
        assertThat(json.at("/releases/0/work/unfinished").asInt()).isEqualTo(2);
    }
}
