package dev.bugcast.tracker.redmine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.TextMarkup;
import dev.bugcast.tracker.TrueHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a real Redmine. */
class RedmineTest {
    private static final ProjectHistory SMALL = TrueHistory.SMALL;

    @TempDir
    Path folder;

    @Test
    void theFieldsThatExistAreSetAndTheForecastIssueIsNoBugEvenInTheBugTracker() {
        try (RedmineRig rig = new RedmineRig(
                folder,
                SMALL,
                "{'fields':{'Bugcast Remaining Bugs':'int','Bugcast Escapes':'float','Bugcast "
                        + "Updated':'date','Bugcast Decision':'string'}}")) {
            rig.configure("  issueType: Bug\nprojects: [" + rig.project() + "]");
            assertThat(rig.run("setup").succeeded().out())
                    .contains("lacks 6", "/custom_fields/new", "tracker Bug")
                    .containsPattern("Bugcast Release Date +Format: Date")
                    .doesNotContain("Bugcast Updated");
            JsonNode forecast = rig.forecast();
            JsonNode issue = rig.ownIssues().get(0);
            Map<String, String> fields = Json.items(issue.path("custom_fields")).stream()
                    .collect(Collectors.toMap(
                            field -> field.path("name").asText(),
                            field -> field.path("value").asText()));

            assertThat(fields)
                    .containsEntry(
                            "Bugcast Remaining Bugs",
                            forecast.at("/remaining/p50").asText())
                    .containsEntry("Bugcast Updated", "2026-03-06")
                    .containsEntry(
                            "Bugcast Decision", forecast.at("/decision/verdict").asText());
            assertThat(issue.at("/tracker/name").asText()).isEqualTo("Bug");
            rig.edit(
                    null,
                    issue.path("id").asLong(),
                    Json.object()
                            .put("subject", "Can we ship?")
                            .put(
                                    "fixed_version_id",
                                    rig.get("/issues/"
                                                    + rig.id(SMALL.issues()
                                                            .get(0)
                                                            .key()) + ".json")
                                            .at("/issue/fixed_version/id")
                                            .asLong()));
            assertThat(rig.forecast()).isEqualTo(forecast);
            assertThat(rig.writes()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"textile", "common_mark", "markdown"})
    void usersTextStaysTextInEachFormattingAndTheLinkListsTheCountedBugs(String formatting) {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{}")) {
            String name = "*a* _b_ @admin #1 [[W]] {{toc}} <b> !x.png! www.a.io `c` \\";
            rig.formatting = formatting;
            rig.renameRelease("2.4", name);
            long found = rig.forecast().at("/bugs/found").asLong();

            Element note =
                    rig.page("/issues/" + rig.ownIssues().get(0).path("id")).selectFirst(".journal .wiki");

            assertThat(TextMarkup.asTyped(note.selectFirst("strong").text())).endsWith(" " + name + ":");
            assertThat(note.select("a").eachText())
                    .allMatch(text -> text.matches("Details|See the bugs .*|Bugcast ref [\\w.]+"))
                    .hasSizeGreaterThan(1);
            assertThat(note.select("img").eachAttr("src"))
                    .singleElement()
                    .asString()
                    .contains("/attachments/download/");
            assertThat(note.text()).doesNotContain("bugcast-state", "&#");
            assertThat(rig.page(note.selectFirst("a:contains(counted)")
                                    .attr("href")
                                    .replace(rig.url(), ""))
                            .select("tr.issue"))
                    .hasSize((int) found);
        }
    }

    @Test
    void settingsAreKeptInTheWikiBesidePeoplesOwnWords() {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{}")) {
            rig.writeWiki("# Bugcast\r\n\r\nOur rules:\r\n\r\n```yaml\r\ntimePause: 9\r\nshipWhen:\r\n"
                    + "\t- openAtMost: 2\r\n```\r\n\r\nAsk first.");

            rig.run("settings", "set", "severities=Major,Minor").succeeded();

            assertThat(rig.run("settings").succeeded().out())
                    .containsPattern("timePause +Redmine +9")
                    .containsPattern("severities +Redmine")
                    .containsPattern("shipWhen +Redmine +.*2");
            assertThat(rig.get("/projects/" + rig.project() + "/wiki/Bugcast.json")
                            .at("/wiki_page/text")
                            .asText())
                    .contains("Our rules:", "Ask first.");
            rig.writeWiki("h1. Bugcast\n\ntimePause: 4\njql: labels = ui");
            rig.run("settings")
                    .refused(2, "The wiki page Bugcast, line 4: jql cannot be used with Redmine", "issueTypes");
            rig.writeWiki("h1. Bugcast\n\nNote: this tool forecasts our releases.");
            rig.run("settings", "set", "timePause=3").succeeded();
            assertThat(rig.get("/projects/" + rig.project() + "/wiki/Bugcast.json")
                            .at("/wiki_page/text")
                            .asText())
                    .contains("forecasts our releases", "timePause: 3");
            rig.forecast("--dry-run");
            rig.rest(
                    null,
                    "PUT",
                    "/projects/" + rig.project() + ".json",
                    Rig.json("{'project':{'enabled_module_names':['issue_tracking']}}"));
            Cli.Result wikiOff = rig.run("run", "--dry-run", "--format", "json");
            wikiOff.refused(1, "turned off", "the last ones that worked");
            assertThat(Json.parse(wikiOff.out()).at("/effort/timePauseDays").asInt())
                    .isEqualTo(3);
            rig.rest(
                    null,
                    "PUT",
                    "/projects/" + rig.project() + ".json",
                    Rig.json("{'project':{'enabled_module_names':['issue_tracking','wiki']}}"));
            rig.run("settings", "clear").succeeded();
            rig.run("settings", "set", "releaseField=Seen in").refused(2, "is no custom field");
        }
    }

    @Test
    void theDoctorNamesWhatTheAccountMayNotDoAndARunDoesNotPassForGood() {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{'withheld':['add_issue_notes','view_time_entries']}")) {
            Cli.Result doctor = rig.run("doctor");

            assertThat(doctor.code()).isEqualTo(1);
            assertThat(doctor.out()).contains("in a role that has: Add notes.", "View spent time");
            assertThat(rig.writes()).isEmpty();
            rig.run("run").refused(1, "Redmine dropped the comment");
        }
    }

    /** From then on Redmine answers as to nobody, with no complaint. */
    @Test
    void aKeyThatDiesInMidRunCommitsNothing() {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{}")) {
            rig.fault = (request, answer) -> request.contains("/users/current") && rig.requests.size() > 1
                    ? Reply.json(401, Json.object(), Map.of())
                    : answer.get();

            rig.run("run").refused(1, "refused the login");

            assertThat(rig.writes()).isEmpty();
            rig.run("forecast").refused(2, "holds nothing");
        }
    }

    @Test
    void aProcessThatIsKilledWhileItWritesIsFinishedByTheNext() throws Exception {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{}")) {
            rig.configure("projects: [{key: " + rig.project() + ", releases: ['2.4']}]");
            CompletableFuture<Process> started = new CompletableFuture<>();
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                if (request.startsWith("PUT ")) {
                    started.join().destroyForcibly().onExit().join();
                }
                return reply;
            };
            started.complete(Cli.process(
                            folder.resolve("log"),
                            List.of(),
                            "run",
                            "--as-of",
                            Rehearsal.TODAY,
                            "--config",
                            rig.config())
                    .start());
            assertThat(started.join().waitFor()).isEqualTo(137);
            rig.fault = (request, answer) -> answer.get();

            rig.run("run").succeeded();

            assertThat(rig.forecastIssues())
                    .singleElement()
                    .satisfies(issue -> assertThat(issue.comments()).hasSize(1));
            assertThat(rig.ownIssues().get(0).path("attachments")).hasSize(1);
        }
    }

    @Test
    void initChecksTheProjectAndWritesNoKey() throws IOException {
        try (RedmineRig rig = new RedmineRig(folder, SMALL, "{}")) {
            Environment environment = new Environment(rig.clock, duration -> {}, new Random(1), Progress.SILENT);
            Path file = folder.resolve("new.yaml");
            Function<String, Cli.Result> init = project -> Cli.run(
                    environment,
                    Map.of("REDMINE_KEY", rig.key),
                    "",
                    "init",
                    "--tracker",
                    "redmine",
                    "--url",
                    rig.url() + "/projects/x/issues",
                    "--project",
                    project,
                    "--config",
                    file);

            init.apply("nowhere").refused(2, "sees no project");
            init.apply(rig.project()).succeeded();

            assertThat(Files.readString(file)).contains("${REDMINE_KEY}").doesNotContain(rig.key);
            Cli.run(environment, Map.of("REDMINE_KEY", rig.key), "", "doctor", "--config", file)
                    .succeeded();
        }
    }
}
