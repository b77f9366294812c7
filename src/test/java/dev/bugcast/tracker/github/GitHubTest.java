package dev.bugcast.tracker.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.Secret;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.Config;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.github.GitHubRepository.Entry;
import dev.bugcast.tracker.github.GitHubRepository.Item;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the stand-in, which {@link GitHubDescriptionTest} holds to GitHub's own description. */
class GitHubTest {
    @TempDir
    Path folder;

    private GitHubRig shop() {
        GitHubRig rig = new GitHubRig(folder, TrueHistory.SHOP);
        rig.configure("projects: [{key: example/shop, releases: ['2.4']}]");
        return rig;
    }

    /** {@code bench/run github} measures this at 10,000 bugs. */
    @Test
    void aFirstNightTakesUnderOneRequestForTenBugsAndAQuietOneUnderTwenty() {
        ProjectHistory history = SimulatedShop.history(Rehearsal.TODAY, 600, 1);
        try (GitHubRig rig = new GitHubRig(folder, history)) {
            rig.configure("projects: [{key: example/shop, releases: ['2.4']}]");
            rig.run("run").succeeded();
            assertThat(rig.requests).hasSizeLessThan(history.issues().size() / 10 + 20);

            rig.passDays(1);
            rig.run("run").succeeded();
            assertThat(rig.requests).hasSizeLessThan(20);
        }
    }

    @Test
    void bugsThatAreOlderThanTheListOfEventsStillGetTheirWholeHistory() {
        try (GitHubRig rig = shop()) {
            rig.gitHub.mostEvents = 100;

            TrueHistory.assertSame(
                    rig.forecast(), new TrueHistory(rig.clock).forecast(Settings.DEFAULT, Rehearsal.TODAY));
        }
    }

    @Test
    void aWorkflowThatKeepsNoStoreKeepsOneIssueAndItsQuietReleases() throws IOException {
        try (GitHubRig rig = new GitHubRig(folder, SimulatedShop.history(Rehearsal.TODAY, 40, 1))) {
            rig.gitHub.account = "github-actions[bot]";
            rig.repository.milestones.replaceAll(version -> new Version(version.name(), null, false));
            rig.run("run", "--release", "2.3", "--release", "2.4").succeeded();
            for (int night = 1; night <= 2; night++) {
                Files.delete(folder.resolve("bugcast.db"));
                rig.passDays(night == 1 ? 1 : 0);
                rig.run("run").succeeded();
            }

            assertThat(rig.writes()).isEmpty();
            assertThat(rig.forecastIssues())
                    .hasSize(2)
                    .allSatisfy(issue -> assertThat(issue.comments())
                            .singleElement()
                            .asString()
                            .contains("2026-03-07"));
        }
    }

    @Test
    void aStrangersCopyOfTheIssueOrTheCommentIsLeftAlone() {
        try (GitHubRig rig = shop()) {
            rig.keepSettings(Rig.json("{'shipWhen':[{'openAtMost':500}]}"));
            rig.run("run").succeeded();
            Item own = rig.ownIssues().get(0);
            String comment = own.comments().findFirst().orElseThrow().text;
            Item copy = rig.repository.open("stranger", rig.clock.instant());
            copy.title = own.title;
            copy.body = own.body;
            rig.repository.items.remove(own.number);
            rig.passDays(1);
            rig.run("run").succeeded();
            Entry quoted = rig.repository.record(
                    rig.ownIssues().get(0), "commented", "stranger", rig.clock.instant(), comment);
            rig.passDays(1);
            rig.run("run").succeeded();

            assertThat(copy.entries).isEmpty();
            assertThat(quoted.text).isEqualTo(comment);
            assertThat(rig.ownIssues().get(0).comments()).hasSize(2);
        }
    }

    @Test
    void aRenamedRepositoryIsNamedAndKeepsItsIssue() {
        try (GitHubRig rig = shop()) {
            rig.run("run").succeeded();
            rig.repository.name = "example/store.js";
            rig.run("run").refused(1, "is now example/store.js");
            rig.configure("projects: [{key: example/store.js, releases: ['2.4']}]");

            rig.run("run").succeeded();

            assertThat(rig.ownIssues()).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "403|X-RateLimit-Reset|1772840400|API rate limit exceeded|2400",
                "403|Retry-After|90|You have exceeded a secondary rate limit|90",
                "403|Server|any|You have exceeded a secondary rate limit|60",
                "429|Server|any|Slow down|60"
            })
    void aRateLimitIsWaitedOutAndTheWriteIsMadeOnce(
            int status, String header, String value, String message, int seconds) {
        try (GitHubRig rig = shop()) {
            List<Duration> waits = new CopyOnWriteArrayList<>();
            AtomicBoolean limited = new AtomicBoolean();
            rig.sleeper = waits::add;
            rig.fault = (request, answer) -> request.startsWith("POST") && !limited.getAndSet(true)
                    ? GitHubStandIn.error(status, message, Map.of(header, value, "X-RateLimit-Remaining", "0"))
                    : answer.get();

            rig.run("run").succeeded();

            assertThat(waits.get(0).toSeconds()).isBetween((long) seconds, seconds + 90L);
            assertThat(waits).as("between two writes").contains(Duration.ofSeconds(1));
            assertThat(rig.ownIssues()).hasSize(1);
        }
    }

    @Test
    void aTokenThatMayNotWriteIsToldWhichPermissionItLacks() {
        try (GitHubRig rig = shop()) {
            rig.fault = (request, answer) -> request.startsWith("POST")
                    ? GitHubStandIn.error(
                            403,
                            "Not for " + GitHubStandIn.TOKEN,
                            Map.of("X-Accepted-GitHub-Permissions", "issues=write"))
                    : answer.get();

            rig.run("run").refused(1, "Not for ***", "issues=write");
            assertThat(rig.writes()).hasSize(1);
        }
    }

    @Test
    void aTypeOrALabelMakesABugAndLabelsOfAnyNameCanBeSeverities() {
        try (GitHubRig rig = shop()) {
            long found = rig.forecast("--dry-run").at("/bugs/found").asLong();
            for (String label : List.of("kind/bug", "not a bug", "showstopper")) {
                Item item = rig.repository.open("tester-1", rig.clock.instant());
                item.type = label.equals("showstopper") ? "Bug" : null;
                rig.repository.label(item, label, "tester-1", rig.clock.instant());
                rig.repository.setMilestone(item, "2.4", "tester-1", rig.clock.instant());
            }

            assertThat(rig.forecast("--dry-run").at("/bugs/found").asLong()).isEqualTo(found + 2);
            assertThat(rig.forecast(
                                    "--dry-run",
                                    "--set",
                                    "severityField=showstopper, annoying",
                                    "--severity",
                                    "showstopper")
                            .at("/bugs/found")
                            .asLong())
                    .isEqualTo(1);
            assertThat(rig.forecast("--dry-run", "--severity", "severity: Major"))
                    .isEqualTo(rig.forecast("--dry-run", "--severity", "Major"));
            rig.run("run", "--set", "severityField=impact").refused(2, "matches no label");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void theSettingsFileIsReadHoweverItWasSaved(String encoding) {
        try (GitHubRig rig = shop()) {
            rig.repository.files.put(
                    ".github/bugcast.yaml",
                    "# Réglages\r\ntimePause: 9\r\nshipWhen:\r\n\t- openAtMost: 2\r\n"
                            .getBytes(Charset.forName(encoding)));

            assertThat(rig.run("settings").succeeded().out()).containsPattern("timePause +GitHub +9");
            rig.run("settings", "set", "timePause=3").refused(2, "makes no commits", "timePause: 3", "openAtMost");
            assertThat(rig.writes()).isEmpty();
        }
    }

    @Test
    void aReleasesNameMentionsNobodyInTheTitleOrTheComment() {
        try (GitHubRig rig = new GitHubRig(folder, TrueHistory.SHOP)) {
            rig.renameRelease("2.4", "@octocat #1 <!-- *x*");
            rig.run("run").succeeded();
            rig.run("run").succeeded();

            assertThat(rig.writes()).isEmpty();
            assertThat(rig.forecastIssues())
                    .singleElement()
                    .satisfies(issue -> assertThat(issue.summary() + issue.comments())
                            .contains("octocat")
                            .doesNotContain("@octocat", " #1")
                            .containsOnlyOnce("<!-- bugcast-state"));
        }
    }

    @Test
    void aRepositorysKeyStaysInsideTheFolderOfLocks() throws IOException {
        try (GitHubRig rig = shop()) {
            rig.run("run").succeeded();

            try (Stream<Path> locks = Files.list(folder.resolve("bugcast.db.locks"))) {
                assertThat(locks).allMatch(Files::isRegularFile).anyMatch(lock -> lock.endsWith("example%2Fshop"));
            }
        }
    }

    @Test
    void initTakesARepositorysNameForGitHub() throws IOException {
        Path file = folder.resolve("new.yaml");

        assertThat(Cli.run("init", "--project", "Example/Shop", "--config", file)
                        .succeeded()
                        .out())
                .contains("export GITHUB_TOKEN");

        Config config = Config.read(file, Map.of("GITHUB_TOKEN", "t"));
        assertThat(config.tracker()).isEqualTo(GitHubConfig.of(GitHubConfig.USUAL_URL, new Secret("t")));
        assertThat(config.projects()).extracting(Config.Project::key).containsExactly("example/shop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "priority: low,severity: Blocker",
                "P3,severity: Minor,severity: Blocker",
                "s3,:fire: severity: Blocker"
            })
    void noOtherLabelHidesAnOpenBlocker(String labels) {
        try (GitHubRig rig = shop()) {
            Item bug = rig.repository.open("tester-1", rig.clock.instant());
            Stream.of((":bug: bug," + labels).split(","))
                    .forEach(label -> rig.repository.label(bug, label, "tester-1", rig.clock.instant()));
            rig.repository.setMilestone(bug, "2.4", "tester-1", rig.clock.instant());
            rig.repository.labels.addAll(List.of("P0", "P4", "bug bounty"));

            JsonNode top = rig.forecast("--dry-run").at("/decision/criteria/0");

            assertThat(Json.texts(top.at("/rule/severities"))).containsExactly("Blocker", "P0", "Critical");
            assertThat(Json.texts(top.path("open"))).contains("#" + bug.number);
            assertThat(rig.run("doctor").out())
                    .containsPattern("another scale.*P4")
                    .containsPattern("make no bug: bug bounty");
        }
    }

    @Test
    void anotherAccountTakesOverTheIssueEvenWhileTheSearchIsDown() throws IOException {
        try (GitHubRig rig = shop()) {
            rig.run("run").succeeded();
            Files.delete(folder.resolve("bugcast.db"));
            rig.gitHub.account = "github-actions[bot]";
            rig.fault = (request, answer) ->
                    request.contains("/search/") ? GitHubStandIn.error(503, "Down", Map.of()) : answer.get();

            rig.run("run").succeeded();

            assertThat(rig.ownIssues())
                    .singleElement()
                    .satisfies(issue -> assertThat(issue.comments())
                            .last()
                            .extracting(comment -> comment.actor)
                            .isEqualTo("github-actions[bot]"));
        }
    }
}
