package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What Bugcast has assumed stays, and no verdict outlives its upkeep. */
class KeptVerdictsTest {
    @TempDir
    Path folder;

    private static Issue bug(int number, Instant filed, List<String> versions) {
        return new Issue(
                "SHOP-" + number,
                "Bug",
                Issue.Role.BUG,
                filed,
                Person.named("tester-1"),
                null,
                new Triage("Trivial", null, null, versions, List.of()),
                List.of(),
                List.of());
    }

    /** One bug short of a fifth with a version. */
    private static ProjectHistory onTheEdge() {
        return new ProjectHistory(
                "SHOP",
                IntStream.range(1, 12)
                        .mapToObj(i -> bug(
                                i,
                                Rig.TODAY.minusDays(75 - 6 * i).atTime(9, 0).toInstant(ZoneOffset.UTC),
                                i < 3 ? List.of("1.0") : List.of()))
                        .toList(),
                List.of(
                        new Version("1.0", Rig.TODAY.minusDays(50), true),
                        new Version("1.1", Rig.TODAY.minusDays(20), true)));
    }

    @Test
    void theAutomaticFieldChangesOnlyOnClearEvidenceAndSaysSo() {
        try (Team team = TrackerContractTest.team(TrackerContractTest.Kind.JIRA_CLOUD, onTheEdge(), folder)) {
            Rehearsal rig = team.rig();
            rig.configure("projects: [SHOP]");
            assertThat(rig.forecast().path("releasesBy").asText()).isEqualTo("dates");

            team.file(bug(100, rig.clock.instant(), List.of("1.2")));
            assertThat(rig.cleanForecast().path("releasesBy").asText())
                    .as("with no store")
                    .isEqualTo("versions");
            assertThat(rig.forecast().path("releasesBy").asText()).isEqualTo("dates");

            rig.passDays(1);
            IntStream.range(101, 116).forEach(number -> team.file(bug(number, rig.clock.instant(), List.of("1.2"))));
            JsonNode changed = rig.forecast();
            assertThat(changed.path("releasesBy").asText()).isEqualTo("versions");
            assertThat(Json.texts(changed.path("warningCodes"))).contains("release-field-changed");
            assertThat(team.forecastIssues())
                    .allSatisfy(issue -> assertThat(issue.comments())
                            .last()
                            .asString()
                            .containsAnyOf("releases go by the bugs", "Verdict withdrawn"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aVerdictThatIsNoLongerKeptUpIsWithdrawnOnceEvenAfterALostStore(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(kind, TrueHistory.SMALL, folder)) {
            Rehearsal rig = team.rig();
            rig.run("setup").succeeded();
            rig.forecast();
            rig.forecast("--release", "2.3");
            assertThat(team.forecastIssues().get(0).comments())
                    .as("after a flag")
                    .hasSize(1);

            String store = kind.name().startsWith("JIRA_D") ? "" : "store: another.db\n";
            rig.configure(store + "projects: [{key: " + team.project() + ", releases: ['2.3']}]");
            rig.forecast();
            assertThat(team.forecastIssues().get(0).comments())
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("Verdict withdrawn");
            rig.forecast();
            assertThat(rig.writes()).isEmpty();

            rig.configure(store + "projects: [{key: " + team.project() + ", releases: ['2.4']}]");
            rig.forecast();
            assertThat(team.forecastIssues().get(0).comments()).hasSize(3);
        }
    }
}
