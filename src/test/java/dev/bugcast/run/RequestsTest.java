package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SimulatedRelease;
import dev.bugcast.tracker.Team;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestsTest {
    @TempDir
    Path folder;

    /** Six more requests serve the whole site. */
    @Test
    void aQuietProjectAmongTwentyTakesTen() {
        try (Rig rig = new Rig(folder, JiraConfig.Flavor.CLOUD)) {
            List<String> keys = IntStream.range(0, 20).mapToObj(i -> "P" + i).toList();
            keys.forEach(key -> rig.site.load(
                    new ProjectHistory(
                            key,
                            SimulatedRelease.of("1.0", Rig.TODAY.minusDays(40), 12, 0.03, 3)
                                    .bugs(key, 1, 30, 1),
                            List.of()),
                    rig.clock.instant()));
            rig.site.set(Quirk.NO_ATTACHMENTS, true);
            rig.configure("projects: " + keys);
            rig.run("setup").succeeded();
            rig.run("run").succeeded();

            rig.run("run").succeeded();

            assertThat(rig.requests).hasSizeLessThanOrEqualTo(20 * 10 + 6);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JIRA_CLOUD", "REDMINE", "GITHUB"})
    void onAFirstRunNoForecastIssueIsReadAgainForEachLaterRelease(TrackerContractTest.Kind kind) {
        List<Version> versions = IntStream.range(0, 9)
                .mapToObj(i -> new Version("3." + i, Rig.TODAY.plusDays(10 + i), false))
                .toList();
        int[] requests = IntStream.of(3, 6, 9)
                .map(count -> {
                    try (Team team = TrackerContractTest.team(
                            kind,
                            new ProjectHistory("SHOP", List.of(), versions),
                            Files.createDirectory(folder.resolve("of" + count)))) {
                        List<String> names = versions.stream()
                                .limit(count)
                                .map(version -> "'" + version.name() + "'")
                                .toList();
                        team.rig().configure("projects: [{key: " + team.project() + ", releases: " + names + "}]");
                        team.rig().run("run").succeeded();
                        assertThat(team.forecastIssues()).hasSize(count);
                        return team.rig().requests.size();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toArray();

        assertThat(requests[2] - requests[1]).isLessThanOrEqualTo(requests[1] - requests[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'releases':['9.9']", "'severities':['Blokcer']", "'issue':'SHOP-99999'"})
    void settingsThatReadOtherIssuesAndFailACheckCostNoFullReadEachNight(String broken) {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            JsonNode good = rig.forecast().path("bugs");
            rig.rest(
                    "PUT",
                    "/project/SHOP/properties/bugcast.settings",
                    "{'productionValues':['field']," + broken + "}");
            rig.run("run").refused(1, "cannot be used");

            rig.run("run").refused(1, "cannot be used");
            assertThat(rig.requests).noneMatch(request -> request.contains("bulkfetch"));
            assertThat(rig.run("forecast", "--format", "json").json().path("bugs"))
                    .isEqualTo(good);

            rig.rest(
                    "PUT",
                    "/project/SHOP/properties/bugcast.settings",
                    "{'productionValues':['field'],'jql':'priority = Major'}");
            JsonNode narrowed = rig.forecast().path("bugs");
            assertThat(rig.run("forecast", "--format", "json").json().path("bugs"))
                    .isEqualTo(narrowed)
                    .isNotEqualTo(good);
        }
    }
}
