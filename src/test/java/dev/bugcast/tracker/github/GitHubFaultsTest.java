package dev.bugcast.tracker.github;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.config.Settings;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that other clients of GitHub have reported, against the stand-in. */
class GitHubFaultsTest {
    @TempDir
    Path folder;

    private GitHubRig shop(ProjectHistory history) {
        GitHubRig rig = new GitHubRig(folder, history);
        rig.configure("projects: [{key: example/shop, releases: ['2.4']}]");
        return rig;
    }

    private static void fail(GitHubRig rig, String requests) {
        rig.fault = (request, answer) -> request.matches(".*(" + requests + ").*")
                ? GitHubStandIn.error(502, "Server Error", Map.of())
                : answer.get();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/issues/comments", "/issues/events", "/issues/events.*[?&]page=2", "/issues/(comments|events)"})
    void aListThatKeepsFailingIsMadeUpForByTimelines(String failing) {
        try (GitHubRig rig = shop(TrueHistory.SHOP)) {
            fail(rig, failing);

            TrueHistory.assertSame(
                    rig.forecast(), new TrueHistory(rig.clock).forecast(Settings.DEFAULT, Rehearsal.TODAY));
        }
    }

    @Test
    void aBugWhoseTimelineKeepsFailingStillHoldsIsNamedAndIsReadLater() {
        try (GitHubRig rig = shop(TrueHistory.SMALL)) {
            rig.forecast();
            GitHubRepository.Item bug = rig.repository.open("tester-1", rig.clock.instant());
            List.of("bug", "severity: Blocker")
                    .forEach(label -> rig.repository.label(bug, label, "tester-1", rig.clock.instant()));
            fail(rig, "/issues/" + bug.number + "/timeline|/issues/events");
            rig.passDays(5);

            JsonNode partial = rig.forecast();
            assertThat(partial.at("/decision/blocking").findValuesAsText("key")).contains("#" + bug.number);
            assertThat(partial.path("warnings").toString()).contains("history of #" + bug.number);

            fail(rig, "nothing");
            rig.passDays(5);
            assertThat(rig.forecast("--dry-run")).isEqualTo(rig.cleanForecast());
        }
    }

    @Test
    void anOldEventAtTheEndOfAPageEndsNothing() {
        try (GitHubRig rig = shop(TrueHistory.SHOP)) {
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                if (!request.contains("/issues/events")) {
                    return reply;
                }
                ArrayNode page = (ArrayNode) Json.parse(new String(reply.body(), UTF_8));
                page.addObject().put("id", 0).put("event", "subscribed").put("created_at", "2015-01-01T00:00:00Z");
                return Reply.json(200, page, reply.headers());
            };

            TrueHistory.assertSame(
                    rig.forecast(), new TrueHistory(rig.clock).forecast(Settings.DEFAULT, Rehearsal.TODAY));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, Integer.MAX_VALUE})
    void aFirstReadThatOutlastsEveryJobEndsAllTheSameAndKeepsNoText(int mostEvents) throws IOException {
        try (GitHubRig rig = shop(SimulatedShop.history(Rehearsal.TODAY, mostEvents == 100 ? 30 : 220, 1))) {
            rig.gitHub.mostEvents = mostEvents;
            rig.fault = (request, answer) -> rig.requests.size() > 22
                    ? GitHubStandIn.error(403, "API rate limit exceeded", Map.of("Retry-After", "90000"))
                    : answer.get();
            int jobs = 1;
            for (; rig.run("run", "--dry-run").code() != 0; jobs++) {
                assertThat(jobs).isLessThan(9);
                assertThat(Files.readString(folder.resolve("bugcast.db"), ISO_8859_1))
                        .doesNotContain("It breaks", "A remark", "A bug");
                rig.passDays(1);
                rig.setSeverity("SHOP-" + jobs, "Blocker");
                if (jobs == 1) {
                    rig.renameSeverity("Major", "Urgent");
                }
            }
            JsonNode resumed = rig.run("forecast", "--format", "json").json();
            fail(rig, "nothing");

            assertThat(jobs).isGreaterThan(1);
            assertThat(resumed).isEqualTo(rig.cleanForecast());
        }
    }

    @Test
    void aLockedForecastIssueIsReportedMarkedAndReplacedOnce() {
        try (GitHubRig rig = shop(TrueHistory.SMALL)) {
            rig.forecast();
            rig.ownIssues().get(0).locked = true;
            assertThat(rig.run("doctor").out()).contains("is locked");

            for (int night = 0; night < 2; night++) {
                rig.passDays(1);
                rig.forecast();
            }

            assertThat(rig.forecastIssues())
                    .extracting(Team.Shown::summary)
                    .containsExactly("Bugcast forecast: 2.4 (out of date)", "Bugcast forecast: 2.4");
            assertThat(rig.run("doctor").out()).doesNotContain("is locked");
        }
    }
}
