package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.github.GitHubRig;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A team that puts no version on its bugs, on every tracker. */
class ReleasesByDateTest {
    @TempDir
    Path folder;

    private static Issue bug(String key, Instant filed) {
        return new Issue(
                key,
                "Bug",
                Issue.Role.BUG,
                filed,
                Person.named("tester-1"),
                null,
                new Triage("Minor", null, null, List.of(), List.of()),
                List.of(),
                List.of());
    }

    private static ProjectHistory untagged() {
        return new ProjectHistory(
                "SHOP",
                IntStream.range(1, 13)
                        .mapToObj(i -> bug(
                                "SHOP-" + i,
                                Rig.TODAY.minusDays(75 - 6 * i).atTime(9, 0).toInstant(ZoneOffset.UTC)))
                        .toList(),
                List.of(
                        new Version("1.0", Rig.TODAY.minusDays(50), true),
                        new Version("1.1", Rig.TODAY.minusDays(20), true)));
    }

    @ParameterizedTest
    @EnumSource
    void theIssueOfNextBecomesTheNamedReleasesWhenThatShips(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(kind, untagged(), folder)) {
            Rehearsal rig = team.rig();
            rig.configure("projects: [{key: " + team.project() + ", productionField: " + team.productionField() + "}]");
            JsonNode first = rig.forecast();

            assertThat(List.of("/releasesBy", "/release", "/bugs/found", "/decision/date").stream()
                            .map(key -> first.at(key).asText()))
                    .containsExactly(
                            "dates", "next", "3", Rig.TODAY.plusDays(10).toString());
            assertThat(rig.run("doctor").out()).contains("By date, because no bug names a version");

            rig.passDays(2);
            team.ship("1.2");
            rig.passDays(2);
            team.file(bug("SHOP-900", rig.clock.instant()));
            team.file(bug("SHOP-901", rig.clock.instant()));
            team.markProduction("SHOP-901");

            assertThat(rig.run("run", "--format", "json").lines())
                    .extracting(json -> json.path("release").asText() + ": " + json.at("/bugs/found"))
                    .containsExactly("1.2: 4", "next: 1");
            assertThat(team.forecastIssues())
                    .extracting(Team.Shown::summary)
                    .containsExactly("Bugcast forecast: 1.2", "Bugcast forecast: next");
            assertThat(team.forecastIssues().get(0).comments()).hasSize(2);
            rig.run("run").succeeded();
            assertThat(rig.writes()).as("a second run").isEmpty();
        }
    }

    @Test
    void milestonesThatAreSetOnClosingSayNothingOfWhereABugWasFound() {
        try (GitHubRig rig = new GitHubRig(folder, untagged())) {
            rig.repository.items.values().forEach(item -> {
                rig.repository.resolve(item, "Fixed", "developer-1", item.created.plus(Duration.ofDays(1)));
                rig.repository.setMilestone(item, "1.1", "bot", item.closed.plusSeconds(20));
            });

            assertThat(rig.run("doctor").out())
                    .contains("By date, because bugs get their version only when they are closed");
        }
    }

    @Test
    void aWholeProjectsIssueGoesOnAsTheNextReleases() {
        try (Team team = TrackerContractTest.team(TrackerContractTest.Kind.JIRA_CLOUD, untagged(), folder)) {
            team.rig().configure("projects: [{key: SHOP, releaseField: versions}]");
            assertThat(team.rig().forecast().path("release").isNull()).isTrue();
            team.rig().configure("projects: [SHOP]");
            team.rig().passDays(1);
            team.rig().forecast();

            assertThat(team.forecastIssues()).extracting(Team.Shown::summary).containsExactly("Bugcast forecast: next");
        }
    }

    @Test
    void aSmallVersionGetsAnIssueOnlyWithADateAheadOrAsTheNextAndLosesItsVerdictOnShipping() {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            rig.configure("projects: [SHOP]");
            List<Version> versions = List.of(
                    new Version("2.3.1", Rig.TODAY.plusDays(5), false),
                    new Version("2.5", Rig.TODAY.plusDays(99), false),
                    new Version("2.6", Rig.TODAY.plusDays(199), false));
            rig.site.load(new ProjectHistory("SHOP", List.of(), versions), Instant.MAX);
            List.of("2.5", "2.7", "3.0", "Backlog")
                    .forEach(name -> rig.file("SHOP-9" + Math.abs(name.hashCode()), name, "tester-1"));
            Supplier<Stream<String>> published = () -> rig.run("run", "--format", "json").lines().stream()
                    .map(json -> json.path("release").asText() + " " + json.hasNonNull("decision"));

            assertThat(published.get()).containsExactly("2.3.1 true", "2.4 true", "2.5 true");
            rig.site.load(
                    new ProjectHistory("SHOP", List.of(), List.of(new Version("2.3.1", Rig.TODAY.minusDays(40), true))),
                    Instant.MAX);
            assertThat(published.get()).contains("2.3.1 false");
            assertThat(published.get()).containsExactly("2.4 true", "2.5 true");
        }
    }
}
