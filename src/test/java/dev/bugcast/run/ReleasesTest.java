package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxSite;
import java.nio.file.Path;
import java.util.List;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lasts from one night to the next: a release's issue and record, and the store. */
class ReleasesTest {
    @TempDir
    Path folder;

    private static void follow(Rig rig, String release) {
        rig.configure("projects: [{key: SHOP, releases: ['" + release + "']}]");
    }

    private List<String> record() {
        return Jdbi.create("jdbc:sqlite:" + folder.resolve("bugcast.db"))
                .withHandle(handle -> handle.select("SELECT release_name || ' ' || as_of FROM forecast ORDER BY 1")
                        .mapTo(String.class)
                        .list());
    }

    @ParameterizedTest
    @CsvSource({"CLOUD, false", "DATA_CENTER, false", "CLOUD, true"})
    void aRenamedVersionKeepsItsIssueItsCommentAndItsRecord(Flavor flavor, boolean madeByTheFirstRelease) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.forecast();
            SandboxSite.Shown before = rig.issue();
            if (madeByTheFirstRelease) {
                ObjectNode state = before.properties().get("bugcast.state").deepCopy();
                rig.rest(
                        "PUT",
                        "/issue/" + before.key() + "/properties/bugcast.state",
                        Json.write(state.remove(List.of("versionId", "firstName"))));
            }

            for (List<String> names : List.of(List.of("2.4", "Spring"), List.of("Spring", "2.4.0"))) {
                rig.site.renameVersion("SHOP", names.get(0), names.get(1));
                follow(rig, names.get(1));
                rig.passDays(1);
                assertThat(rig.forecast().at("/bugs/found").asInt())
                        .isEqualTo(Rig.countedKeys().size());
            }

            assertThat(rig.issue().key()).isEqualTo(before.key());
            assertThat(rig.issue().summary()).endsWith("2.4.0");
            assertThat(rig.issue().comments()).hasSize(1);
            assertThat(record()).containsExactly("2.4.0 2026-03-06", "2.4.0 2026-03-07", "2.4.0 2026-03-08");
        }
    }

    @Test
    void aSettingMayGoOnUsingAVersionsOldName() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast("--dry-run");
            rig.site.renameVersion("SHOP", "2.4", "Spring");

            assertThat(rig.forecast("--dry-run").path("release").asText()).isEqualTo("Spring");
        }
    }

    @Test
    void aNewVersionThatTakesAnOldNameGetsAnIssueOfItsOwn() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast();
            String first = rig.issue().key();
            rig.site.renameVersion("SHOP", "2.4", "3.0");
            rig.file("SHOP-900", "2.4", "tester-1");
            rig.configure("projects: [{key: SHOP, releases: ['2.4', '3.0']}]");
            rig.passDays(1);

            rig.run("run").succeeded();

            assertThat(rig.site.forecastIssues())
                    .hasSize(2)
                    .allMatch(issue -> issue.summary().endsWith(issue.key().equals(first) ? "3.0" : "2.4"));
            assertThat(record()).containsExactly("2.4 2026-03-07", "3.0 2026-03-06", "3.0 2026-03-07");
        }
    }

    @Test
    void aReleasedVersionWithNoDateGetsNoShipDecision() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            assertThat(rig.forecast().hasNonNull("decision")).isTrue();
            rig.site.load(
                    new ProjectHistory("SHOP", List.of(), List.of(new Version("2.4", null, true))),
                    rig.clock.instant());

            JsonNode forecast = rig.forecast();

            assertThat(forecast.hasNonNull("decision")).isFalse();
            assertThat(forecast.toString()).contains("ship-day-unknown");
        }
    }

    @Test
    void aQuietReleaseIsKeptUpToDateUntilItShips() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [SHOP]");
            rig.run("run").succeeded();
            rig.passDays(200);

            rig.run("run").succeeded();

            assertThat(rig.site.forecastIssues())
                    .filteredOn(issue -> issue.summary().endsWith("2.4"))
                    .singleElement()
                    .matches(issue ->
                            issue.fields().containsValue(Rig.TODAY.plusDays(200).toString()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run|--dry-run|--set|jql=priority = Critical", "run|--set|jql=priority = Critical",
                        "run|--dry-run|--set|issueTypes=Task",
                "run|--set|effortJql=issuetype = Bug", "run|--set|timePause=1", "run|--set|severities=Critical"
            })
    void aOneOffFlagChangesNothingThatALaterCommandSees(String command) {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast();
            JsonNode before = rig.run("forecast", "--format", "json").json();

            rig.run((Object[]) command.split("\\|")).succeeded();

            assertThat(rig.run("forecast", "--format", "json").json()).isEqualTo(before);
        }
    }
}
