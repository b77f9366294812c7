package dev.bugcast.tracker.jira;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Issues that the account may not see, and names in its own language. */
class RealSitesTest {
    private static final Map<String, String> GERMAN = Map.of(
            "Duplicate", "Duplikat", "Task", "Aufgabe", "Bug", "Fehler", "Critical", "Kritisch", "Major", "Schwer");
    /** Bugcast has no word list for Finnish, so only ids can match these. */
    private static final Map<String, String> FINNISH = Map.of(
            "Duplicate",
            "Kaksoiskappale",
            "Task",
            "Tehtävä",
            "Bug",
            "Virhe",
            "Critical",
            "Kriittinen",
            "Major",
            "Vakava");

    @TempDir
    Path folder;

    private static int found(JsonNode forecast) {
        return forecast.at("/bugs/found").asInt();
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aBugThatGetsASecurityLevelDropsOutAndStopsNoLaterNight(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            int before = found(rig.forecast());
            rig.site.hide(Rig.countedKeys().get(3));

            for (int night = 0; night < 2; night++) {
                rig.passDays(1);
                assertThat(found(rig.forecast())).isEqualTo(before - 1);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void hiddenIssuesAmongTheNewestKeysDoNotBlockTheForecastIssue(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            for (String key : List.of("SHOP-900", "SHOP-901", "SHOP-902")) {
                rig.file(key, "2.4", "tester-1");
            }
            rig.site.hide("SHOP-900");
            rig.site.hide("SHOP-902");

            assertThat(found(rig.forecast())).isEqualTo(Rig.countedKeys().size() + 1);
            assertThat(rig.issue().comments()).hasSize(1);
        }
    }

    @Test
    void aLostPermissionThatLooksLikeHiddenIssuesForgetsNothing() {
        try (Rig rig = Rig.shop(folder, Flavor.DATA_CENTER)) {
            int before = found(rig.forecast());
            rig.site.dropFromIndex(Rig.countedKeys().get(0));
            rig.fault = (request, answer) -> {
                if (request.matches("GET .*/issue/\\d+\\?.*")) {
                    rig.site.set(Quirk.NO_BROWSE, true);
                    return Reply.json(403, Rig.json("{'errorMessages':['No.']}"), Map.of());
                }
                return answer.get();
            };

            rig.run("run").refused(1, "SHOP");

            assertThat(found(rig.run("forecast", "--format", "json").json())).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aForecastIssueThatIsHiddenFromItsMakerIsNotMadeAgainEachNight(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                if (request.matches("POST .*/issue")) {
                    rig.site.hide(rig.issue().key());
                }
                return reply;
            };

            for (int night = 0; night < 3; night++) {
                rig.run("run").refused(1, "issue security");
                rig.passDays(1);
            }

            assertThat(rig.site.forecastIssues()).hasSize(1);
        }
    }

    static Stream<Arguments> languages() {
        return Stream.of(
                Arguments.of(Flavor.CLOUD, FINNISH),
                Arguments.of(Flavor.DATA_CENTER, FINNISH),
                Arguments.of(Flavor.DATA_CENTER, GERMAN));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void theAccountsLanguageChangesNoCount(Flavor flavor, Map<String, String> language) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            List<String> keys = Rig.countedKeys();
            rig.site.resolve(keys.get(0), "Duplicate");
            rig.site.edit(keys.get(1), Rig.json("{'priority':{'name':'Critical'}}"));
            rig.site.edit(keys.get(2), Rig.json("{'priority':{'name':'Major'}}"));
            if (language == FINNISH && flavor == Flavor.DATA_CENTER) {
                rig.rest(
                        "POST",
                        "/issue",
                        "{'fields':{'project':{'key':'SHOP'},'issuetype':{'name':'Task'},'summary':'Any task'}}");
            }
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], severities: [Critical, Major]}]");
            JsonNode english = rig.cleanForecast();
            Object[] earlier = {"run", "--dry-run", "--format", "json", "--as-of", Rig.TODAY.minusDays(3)};

            rig.site.translate(language);

            JsonNode translated = rig.forecast();
            assertThat(translated.path("bugs")).isEqualTo(english.path("bugs"));
            assertThat(translated.path("remaining")).isEqualTo(english.path("remaining"));
            assertThat(rig.issue().comments()).hasSize(1);
            JsonNode past = rig.run(earlier).json().path("bugs");
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], severities: [%s, %s]}]"
                    .formatted(language.get("Critical"), language.get("Major")));
            assertThat(rig.run(earlier).json().path("bugs")).isEqualTo(past);
            assertThat(rig.forecast().path("bugs")).isEqualTo(english.path("bugs"));
        }
    }

    @Test
    void doctorNamesResolutionsAndSeveritiesThatMatchNothing() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], rejectedResolutions: "
                    + "[Doublon], severities: [Major, Lowest]}]");

            assertThat(rig.run("doctor")
                            .out()
                            .lines()
                            .filter(line -> line.toLowerCase(Locale.ROOT).startsWith("warn")))
                    .anyMatch(line -> line.contains("\"Doublon\""))
                    .anyMatch(line -> line.contains("\"Lowest\""));
        }
    }
}
