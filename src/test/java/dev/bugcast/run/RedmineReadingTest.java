package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.SharedData;
import dev.bugcast.cli.Cli;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is read from a real Redmine. */
class RedmineReadingTest {
    private static final ProjectHistory SMALL = TrueHistory.SMALL;

    @TempDir
    Path folder;

    private static List<String> issuesRead(RedmineRig rig) {
        return rig.requests.stream()
                .filter(request -> request.matches("GET /issues/\\d+\\.json.*"))
                .map(request -> request.replaceAll("\\D", ""))
                .distinct()
                .toList();
    }

    /**
     * {@code -Dredmine.history=HIVE -Dredmine.until=2014-06-01} takes a larger one. Components are left out, since a
     * bug has only one category.
     */
    @Test
    void aRealHistoryGivesTheForecastOfItsFile() {
        String name = System.getProperty("redmine.history", "ZOOKEEPER");
        LocalDate day = LocalDate.parse(System.getProperty("redmine.until", "2008-11-01"));
        Path file = SharedData.file("data/tracker/" + name + ".csv");
        Path versions = SharedData.file("data/tracker/" + name + ".versions.csv");
        ReadOptions options = new ReadOptions(ZoneOffset.UTC, null, null, List.of("Bug"), Triage.PRIORITY);
        ProjectHistory whole = ((InputFile.Export) InputFile.read(List.of(file), options, false, note -> {}))
                .history(VersionsFile.read(versions, options));
        ProjectHistory early = new ProjectHistory(
                name,
                whole.issues().stream()
                        .filter(bug -> bug.created()
                                .isBefore(day.plusDays(9)
                                        .atStartOfDay(ZoneOffset.UTC)
                                        .toInstant()))
                        .toList(),
                whole.versions());
        try (RedmineRig rig = new RedmineRig(folder, early, "{'fields':{'Found in':'version','Severity':'string'}}")) {
            List<JsonNode> forecasts = rig.run(
                            "run",
                            "--dry-run",
                            "--format",
                            "json",
                            "--as-of",
                            day,
                            "--set",
                            "releaseField=Found in",
                            "--set",
                            "severityField=Severity")
                    .lines();

            assertThat(forecasts)
                    .isNotEmpty()
                    .allSatisfy(forecast -> TrueHistory.assertSame(
                            forecast,
                            ((ObjectNode) Json.parse(Cli.run(
                                                    "forecast",
                                                    file,
                                                    "--versions",
                                                    versions,
                                                    "--release",
                                                    forecast.path("release").asText(),
                                                    "--as-of",
                                                    day,
                                                    "--format",
                                                    "json")
                                            .succeeded()
                                            .out()
                                            .replaceAll(name + "-\\d+", "#1")))
                                    .without(List.of("components", "work"))));
        }
    }

    @Test
    void onlyWhatChangedIsReadAndLoggedTimeIsEffortUntilItIsDeleted() {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{}")) {
            Issue bug = SMALL.issues().get(0);
            rig.configure("projects: [{key: " + rig.project() + ", timePause: 1}]");
            long before = rig.forecast("--dry-run").at("/effort/personDays").asLong();
            rig.passDays(1);
            ObjectNode entry = Json.object()
                    .put("issue_id", rig.id(bug.key()))
                    .put("hours", 2)
                    .put("activity_id", 9)
                    .put("spent_on", "2026-03-07");
            JsonNode logged = rig.rest(
                    bug.assignee().id(),
                    "POST",
                    "/time_entries.json",
                    Json.object().set("time_entry", entry));

            assertThat(rig.forecast("--dry-run").at("/effort/personDays").asLong())
                    .isEqualTo(before + 1);
            assertThat(issuesRead(rig)).containsExactly(Long.toString(rig.id(bug.key())));

            rig.rest(null, "DELETE", "/time_entries/" + logged.at("/time_entry/id") + ".json", null);
            assertThat(rig.forecast("--dry-run").at("/effort/personDays").asLong())
                    .isEqualTo(before);
            rig.forecast("--dry-run");
            assertThat(issuesRead(rig)).isEmpty();
        }
    }

    @Test
    void aSiteWideFieldAnEarlyCloseAndANewAccountAreAllFollowed() {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{'fields':{'Impact':'string'},'forAll':['Impact']}")) {
            rig.configure("projects: [{key: " + rig.project() + ", severityField: Impact, severities: Major}]");
            long major = SMALL.issues().stream()
                    .filter(bug -> bug.triage().severity().equals("Major")
                            && bug.triage().resolution().equals("Fixed"))
                    .count();
            String version = "/versions/"
                    + rig.get("/issues/" + rig.id(SMALL.issues().get(0).key()) + ".json")
                            .at("/issue/fixed_version/id") + ".json";
            assertThat(rig.forecast("--release", "2.4").at("/bugs/found").asLong())
                    .isEqualTo(major)
                    .isPositive();

            rig.rest(null, "PUT", version, Rig.json("{'version':{'status':'closed'}}"));
            rig.key = rig.get("/users/current.json").at("/user/api_key").asText();
            rig.configure("projects: [{key: " + rig.project() + ", releases: ['2.4']}]");

            assertThat(rig.forecast().path("shipped").asText()).isEqualTo("2026-03-06");
            assertThat(rig.ownIssues()).hasSize(1);
        }
    }

    @Test
    void aKeyValueListGivesItsNamesTodayAndOnPastDays() {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{'fields':{'Harm':'enumeration'}}")) {
            rig.configure("projects: [{key: " + rig.project()
                    + ", releases: ['2.4'], severityField: Harm, severities: Major}]");
            List<Issue> major = SMALL.issues().stream()
                    .filter(bug -> bug.triage().severity().equals("Major")
                            && bug.triage().resolution().equals("Fixed"))
                    .toList();
            long id = rig.id(major.get(0).key());
            JsonNode harm = rig.get("/issues/" + id + ".json")
                    .at("/issue/custom_fields")
                    .valueStream()
                    .filter(field -> field.path("name").asText().equals("Harm"))
                    .findFirst()
                    .orElseThrow();
            assertThat(harm.path("value").asText()).containsOnlyDigits();
            rig.passDays(1);
            rig.edit(null, id, Rig.json("{'custom_fields':[{'id':" + harm.path("id") + ",'value':''}]}"));

            assertThat(rig.forecast().at("/bugs/found").asInt())
                    .isEqualTo(major.size() - 1)
                    .isPositive();
            assertThat(rig.page(rig.page("/issues/" + rig.ownIssues().get(0).path("id"))
                                    .selectFirst(".journal a:contains(counted)")
                                    .attr("href")
                                    .replace(rig.url(), ""))
                            .select("tr.issue"))
                    .hasSize(major.size() - 1);
            assertThat(rig.forecast("--dry-run", "--as-of", Rehearsal.TODAY)
                            .at("/bugs/found")
                            .asInt())
                    .isEqualTo(major.size());
        }
    }
}
