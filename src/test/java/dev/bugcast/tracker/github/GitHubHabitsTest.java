package dev.bugcast.tracker.github;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.http.Request;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real teams do with Releases, milestones and labels. None of it may clear a blocker. */
class GitHubHabitsTest {
    @TempDir
    Path folder;

    /** No milestones, and v2.0.0 shipped 60 days ago. */
    private GitHubRig team() {
        GitHubRig rig = new GitHubRig(folder, new ProjectHistory("SHOP", List.of(), List.of()));
        rig.configure("projects: [{key: example/shop, shipWhen: [{openAtMost: 0, severities: top}]}]");
        IntStream.range(0, 30).forEach(bug -> {
            GitHubRepository.Item item = open(rig, 150 - 5 * bug, "bug", "severity: Minor");
            rig.repository.resolve(item, "Fixed", "dev", item.created.plusSeconds(3600));
        });
        publish(rig, "v1.9.0", 120);
        publish(rig, "v2.0.0", 60);
        return rig;
    }

    private static void publish(GitHubRig rig, String tag, int daysAgo) {
        rig.repository.releases.add(0, new GitHubRepository.Release(tag, Rig.TODAY.minusDays(daysAgo), false, false));
    }

    private static GitHubRepository.Item open(GitHubRig rig, int daysAgo, String... labels) {
        Instant then = rig.clock.instant().minus(Duration.ofDays(daysAgo));
        GitHubRepository.Item item = rig.repository.open("tester-1", then);
        Stream.of(labels).forEach(label -> rig.repository.label(item, label, "tester-1", then));
        return item;
    }

    private static void assertHeldBy(GitHubRig rig, GitHubRepository.Item blocker, String release) {
        rig.run("run", "--dry-run").succeeded();
        Cli.Result gate = rig.run("gate", "--release", release, "--format", "json");
        assertThat(gate.code()).as(gate.err()).isEqualTo(3);
        JsonNode decision = Json.parse(gate.out()).path("decision");
        assertThat(decision.path("blocking").findValuesAsText("key")).containsExactly("#" + blocker.number);
        assertThat(decision.path("previousRelease").asText()).isEqualTo("v2.0.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nightly",
                "nightly-2026-02-25",
                "v2.1.0-canary.7",
                "v1.10.0",
                "web@1.3.0",
                "cli-v0.4.1",
                "sdk-v2.1.0"
            })
    void anotherKindOfReleaseForgivesNothing(String tag) {
        try (GitHubRig rig = team()) {
            GitHubRepository.Item blocker = open(rig, 50, "bug", "severity: Blocker");
            publish(rig, tag, 9);
            assertHeldBy(rig, blocker, "v2.1.0");
        }
    }

    @Test
    void norDoesASprintOrAnotherProductsTagBesideAMilestone() {
        try (GitHubRig rig = team()) {
            GitHubRepository.Item blocker = open(rig, 50, "bug", "severity: Blocker");
            rig.repository.milestones.addAll(
                    List.of(new Version("Sprint 41", Rig.TODAY.minusDays(9), true), new Version("2.1", null, false)));
            publish(rig, "sdk-v2.1.0", 5);
            assertHeldBy(rig, blocker, "2.1");
        }
    }

    @Test
    void theLastReleaseIsFoundBehindHundredsOfPrereleasesAlsoWhereFullPagesTimeOut() {
        try (GitHubRig rig = team()) {
            GitHubRepository.Item blocker = open(rig, 50, "bug", "severity: Blocker");
            IntStream.range(0, 320)
                    .forEach(build -> rig.repository.releases.add(
                            0,
                            new GitHubRepository.Release("v2.1.0-dev." + build, Rig.TODAY.minusDays(3), false, true)));
            assertHeldBy(rig, blocker, "next");
            rig.fault = (request, answer) -> request.contains("/releases") && request.contains("per_page=100")
                    ? GitHubStandIn.error(504, "Timed out", Map.of())
                    : answer.get();
            assertHeldBy(rig, blocker, "next");
        }
    }

    @Test
    void aReleaseThatWasPublishedAMomentAgoIsStillJudgedAndALowerNumberIsRefused() {
        try (GitHubRig rig = team()) {
            GitHubRepository.Item blocker = open(rig, 50, "bug", "severity: Blocker");
            publish(rig, "v2.1.0", 0);
            assertHeldBy(rig, blocker, "v2.1.0");
            rig.run("gate", "--release", "v1.2.0").refused(2, "There is no release");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"release-blocker", "Release Blocker", "blocks-release", ":no_entry: release-blocking"})
    void aLabelThatBlocksTheReleaseNeedsNoOther(String label) {
        try (GitHubRig rig = team()) {
            assertHeldBy(rig, open(rig, 5, label), "next");
        }
    }

    @Test
    void anIssueFieldIsASeverityOnlyUnderSuchAName() {
        try (GitHubRig rig = team()) {
            open(rig, 6, "bug", "severity: Minor").fields.put("Effort", "Highest");
            GitHubRepository.Item blocker = open(rig, 5, "bug");
            blocker.fields.put("Priority", "Urgent");
            assertHeldBy(rig, blocker, "next");
        }
    }

    @Test
    void anIssueFieldThatChangesWithoutAnUpdateIsNoticedAndTheLinkSearchesIt() {
        try (GitHubRig rig = team()) {
            rig.repository.ownerType = "Organization";
            GitHubRepository.Item old = open(rig, 20, "bug", "severity: Minor");
            open(rig, 2, "bug", "severity: Minor");
            assertThat(rig.forecast("--dry-run").at("/decision/blocking")).isEmpty();

            rig.passDays(1);
            old.fields.put("Priority", "Urgent");
            assertHeldBy(rig, old, "next");
            rig.run("run").succeeded();
            assertThat(rig.forecastIssues().get(0).comments())
                    .last()
                    .asString()
                    .contains(Request.encode("field.priority:\"Urgent\""));

            rig.passDays(1);
            old.fields.clear();
            assertThat(rig.forecast("--dry-run").at("/decision/blocking")).isEmpty();
        }
    }

    @Test
    void doctorNamesATokenThatCannotSeeTheReleases() {
        try (GitHubRig rig = team()) {
            rig.fault = (request, answer) -> request.contains("/releases")
                    ? GitHubStandIn.error(403, "Resource not accessible by integration", Map.of())
                    : answer.get();
            assertThat(rig.run("doctor"))
                    .matches(result -> result.code() != 0 && result.out().contains("may not read the Releases"));
        }
    }
}
