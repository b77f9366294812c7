package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.Secret;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.store.Database;
import dev.bugcast.store.Notes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aRunFillsTheFieldsThePropertyAndOneCommentAndASecondWritesNothing(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            rig.run("setup").succeeded();
            assertThat(rig.writes()).noneMatch(request -> request.endsWith("/field"));
            JsonNode dry = rig.forecast("--dry-run");
            assertThat(rig.writes()).isEmpty();

            JsonNode forecast = rig.forecast();

            assertThat(forecast)
                    .isEqualTo(dry)
                    .isEqualTo(rig.issue().properties().get("bugcast.forecast"));
            assertThat(rig.issue().fields())
                    .isEqualTo(Map.of(
                            "Bugcast Remaining Bugs",
                            forecast.at("/remaining/p50") + ".0",
                            "Bugcast Remaining Bugs Low",
                            forecast.at("/remaining/p10") + ".0",
                            "Bugcast Remaining Bugs High",
                            forecast.at("/remaining/p90") + ".0",
                            "Bugcast Release Date",
                            forecast.at("/releaseDate/p50").asText(),
                            "Bugcast Release Date Latest",
                            forecast.at("/releaseDate/p90").asText(),
                            "Bugcast Updated",
                            "2026-03-06",
                            "Bugcast Status",
                            forecast.path("status").asText(),
                            "Bugcast Decision",
                            forecast.at("/decision/verdict").asText(),
                            "Bugcast Open At Release",
                            forecast.at("/planned/openBugs/p50") + ".0",
                            "Bugcast Escapes",
                            forecast.at("/planned/escapes/p50") + ".0"));
            assertThat(rig.issue().comments())
                    .singleElement()
                    .asString()
                    .contains(
                            "about " + forecast.at("/remaining/p50") + " bugs",
                            "about " + forecast.at("/planned/escapes/p50") + " bugs",
                            "90% of its bugs");
            assertThat(rig.forecast()).isEqualTo(forecast);
            assertThat(rig.writes()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void anOrdinaryNightEditsTheCommentAndNewsAddsOneWithTheOnlyChart(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            rig.forecast();
            List<String> firstChart = rig.issue().attachments();
            rig.site.comment(rig.issue().key(), Person.named("manager"), "Thanks");

            rig.passDays(1);
            rig.forecast();
            assertThat(rig.issue().comments())
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains("Since 2026-03-06", "no new bugs");
            assertThat(rig.issue().attachments()).hasSize(1).isEqualTo(firstChart);

            rig.run("settings", "set", "releaseWhen=remainingAtMost:500").succeeded();
            rig.forecast();
            String picture = flavor == Flavor.CLOUD ? "[chart]" : ".png|";
            assertThat(rig.issue().comments())
                    .hasSize(3)
                    .contains("Thanks")
                    .filteredOn(text -> text.contains(picture))
                    .singleElement()
                    .asString()
                    .contains("(ready, over 90% likely)", "the release rule was changed");
            List<String> secondChart = rig.issue().attachments();
            assertThat(secondChart).hasSize(1).isNotEqualTo(firstChart);

            rig.passDays(7);
            assertThat(rig.run("run").succeeded().err()).doesNotContain("chart");
            assertThat(rig.issue().attachments()).hasSize(1).isNotEqualTo(secondChart);
            assertThat(rig.issue().comments()).hasSize(3);
        }
    }

    @Test
    void aPastDateIsPublishedButNeverOverALaterForecastNorIntoTheTrackRecord() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast("--as-of", "2026-01-20");
            assertThat(rig.issue().fields()).containsEntry("Bugcast Updated", "2026-01-20");
            rig.forecast();
            assertThat(rig.lastComment()).doesNotContain("published");

            rig.forecast("--as-of", "2026-02-01");

            assertThat(rig.writes()).isEmpty();
            rig.run("run", "--as-of", "2026-03-07").refused(2, "in the future");
        }
    }

    @Test
    void aNightKeepsItsReplaysAndADryRunKeepsNone() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            Notes notes = Database.open(new Secret("jdbc:sqlite:" + folder.resolve("bugcast.db")), duration -> {})
                    .notes("SHOP");
            JsonNode dry = rig.forecast("--dry-run");
            assertThat(notes.get("replays").isMissingNode()).isTrue();

            assertThat(rig.forecast()).isEqualTo(dry);
            assertThat(rig.lastComment())
                    .contains(dry.at("/calibration/held") + " of " + dry.at("/calibration/checked")
                            + " four-week ranges held");
            assertThat(rig.forecast()).isEqualTo(dry);

            // Only a run that reads the kept outlooks can be misled by false ones.
            JsonNode kept = notes.get("replays");
            kept.forEach(entry -> ((ArrayNode) entry.path("outlook")).set(0, -5.0));
            notes.put("replays", kept);
            assertThat(rig.forecast("--dry-run").path("calibration")).isNotEqualTo(dry.path("calibration"));
        }
    }

    @Test
    void theCommentCountsTheRangesThatHeld() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            JsonNode first = rig.forecast("--horizon", "28").at("/next/0");
            rig.passDays(7);
            JsonNode second = rig.forecast("--horizon", "28").at("/next/0");
            IntStream.range(0, first.path("p50").asInt())
                    .forEach(i -> rig.file("SHOP-" + (900 + i), "2.4", "tester-1"));
            // These come after the first range's four weeks, and within the second's.
            rig.passDays(25);
            IntStream.rangeClosed(0, second.path("p90").asInt())
                    .forEach(i -> rig.file("SHOP-" + (1900 + i), "2.4", "tester-1"));

            rig.passDays(3);
            rig.forecast();

            assertThat(rig.lastComment()).contains("Of the last 2 published for this release, 1 held");
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void theLinkFindsExactlyTheBugsThatWereCounted(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.FAR_TIME_ZONE, true);
            JsonNode forecast = rig.forecast("--severity", "Major,Minor", "--as-of", "2026-02-10");

            Matcher link = Pattern.compile("/issues/\\?jql=([^\"\\]]+)")
                    .matcher(rig.rest("GET", "/issue/" + rig.issue().key() + "/comment", "")
                            .toString());
            assertThat(link.find()).isTrue();
            JsonNode found = rig.rest(
                    "GET",
                    (flavor == Flavor.CLOUD ? "/search/jql" : "/search") + "?maxResults=1000&jql=" + link.group(1),
                    "");

            assertThat(found.path("issues")).hasSize(forecast.at("/bugs/found").asInt());
        }
    }

    @Test
    void aNamedIssueIsWrittenToAndNoneIsCreated() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [{key: SHOP, releases: ['2.3', '2.4'], issue: SHOP-1}]");
            rig.run("run").refused(2, "2 releases");
            assertThat(rig.writes()).isEmpty();

            rig.configure("projects: [{key: SHOP, releases: ['2.4'], issue: {'2.4': SHOP-1}}]");
            rig.forecast();

            assertThat(rig.issue().key()).isEqualTo("SHOP-1");
            assertThat(rig.issue().summary()).isEqualTo("An issue");
        }
    }

    @Test
    void aReleaseIsTheSameWhateverItsCaseInEverySetting() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.file("SHOP-900", "Aurora", "tester-1");
            rig.configure("projects: [{key: SHOP, releases: [AURORA], issue: {aurora: SHOP-1}}]");

            assertThat(rig.forecast().path("release").asText()).isEqualTo("Aurora");

            assertThat(rig.issue().key()).isEqualTo("SHOP-1");
        }
    }

    @Test
    void releasesAreChosenAutomaticallyAndWithNoneTheWholeProjectIsForecast() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [SHOP]");
            assertThat(rig.forecast("--dry-run").path("release").asText()).isEqualTo("2.4");

            rig.site.load(
                    new ProjectHistory("SHOP", List.of(), List.of(new Version("2.4", Rig.TODAY, true))),
                    rig.clock.instant());
            rig.passDays(100);
            JsonNode whole = rig.forecast("--dry-run");

            assertThat(whole.path("release").isNull()).isTrue();
            assertThat(Json.texts(whole.path("warningCodes"))).contains("whole-project");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'timePauze':3}",
                "'text'",
                "{'releases':['2.5']}",
                "{'jql':'a = b) OR (project = X'}",
                "{'jql':'nonsense = 1'}",
                "{'issue':'OTHER-1'}",
                "{'severities':['Blokker']}"
            })
    void brokenSettingsAreReportedOnceOnTheIssueAndTheLastGoodOnesHold(String property) {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.file("OTHER-1", "1", "someone");
            rig.run("settings", "set", "timePause=3").succeeded();
            rig.forecast();
            rig.rest("PUT", "/project/SHOP/properties/bugcast.settings", property);

            rig.run("run").refused(1, "bugcast.settings");
            rig.run("run").refused(1, "bugcast.settings");

            assertThat(rig.writes()).isEmpty();
            assertThat(rig.issue().comments())
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("bugcast.settings", "the last ones that worked");
            assertThat(rig.issue()
                            .properties()
                            .get("bugcast.forecast")
                            .at("/effort/timePauseDays")
                            .asInt())
                    .isEqualTo(3);
        }
    }

    @Test
    void oneProjectsFailureStopsNoOther() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [SHOPS, SHOP]");

            rig.run("run").refused(1, "Project SHOPS does not exist", "Did you mean \"SHOP\"?");

            assertThat(rig.issue().comments()).hasSize(1);
        }
    }

    @Test
    void anIssueThatHoldsAnotherProjectsForecastIsRefused() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.file("PAY-1", "1.0", "someone");
            rig.configure("projects: [{key: PAY, issue: SHOP-1}, {key: SHOP, releases: ['2.4'], issue: SHOP-1}]");

            rig.run("run").refused(1, "another project's forecast");

            assertThat(rig.issue()
                            .properties()
                            .get("bugcast.forecast")
                            .path("project")
                            .asText())
                    .isEqualTo("PAY");
        }
    }

    @Test
    void aFlagThatHidesBrokenSettingsDoesNotMakeThemTheLastGoodOnes() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.run("settings", "set", "severities=Major").succeeded();
            JsonNode good = rig.forecast();
            rig.rest("PUT", "/project/SHOP/properties/bugcast.settings", "{'releases':['9.9']}");
            rig.forecast("--dry-run", "--release", "2.4");

            rig.run("run").refused(1, "the last ones that worked");

            assertThat(rig.issue().properties().get("bugcast.forecast").path("bugs"))
                    .isEqualTo(good.path("bugs"));
        }
    }

    @Test
    void aForecastFromTheFutureBlocksNothing() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            JsonNode forecast = rig.forecast();
            rig.rest("PUT", "/issue/" + rig.issue().key() + "/properties/bugcast.forecast", "{'asOf':'2036-01-01'}");

            rig.forecast();

            assertThat(rig.issue().properties()).containsEntry("bugcast.forecast", forecast);
        }
    }
}
