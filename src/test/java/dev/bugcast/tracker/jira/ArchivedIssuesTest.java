package dev.bugcast.tracker.jira;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An archived issue leaves the search and takes no edits, but can still be read by its id. */
class ArchivedIssuesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void anArchivedBlockerOrStoryIsDroppedAsAFreshStoreLacksItAndIsNotReadAgain(JiraConfig.Flavor flavor) {
        try (JiraTeam team = JiraTeam.with(folder, flavor, TrueHistory.SMALL)) {
            Rig rig = team.rig();
            Triage blocking = new Triage("Blocker", null, null, List.of("2.4"), List.of("2.4"));
            team.file(new Issue(
                    "SHOP-900",
                    "Bug",
                    Issue.Role.BUG,
                    rig.clock.instant(),
                    null,
                    null,
                    blocking,
                    List.of(),
                    List.of()));
            team.fileStory("SHOP-901", "2.4");
            rig.passDays(3);
            assertThat(rig.forecast("--dry-run").path("decision").toString()).contains("SHOP-900");

            rig.site.archive("SHOP-900");
            rig.site.archive("SHOP-901");
            JsonNode kept = rig.forecast("--dry-run");
            assertThat(kept.toString()).doesNotContain("SHOP-900", "SHOP-901");
            assertThat(kept).isEqualTo(rig.cleanForecast());

            rig.forecast("--dry-run");
            assertThat(rig.requests).noneMatch(request -> request.matches(".*/issue/(bulkfetch|\\d+).*"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNewIssueTakesThePlaceOfAnArchivedForecastIssueOnce(JiraConfig.Flavor flavor) {
        try (JiraTeam team = JiraTeam.with(folder, flavor, TrueHistory.SMALL)) {
            Rig rig = team.rig();
            rig.configure("projects: [{key: SHOP, releases: ['2.4']}]");
            rig.run("run").succeeded();
            rig.site.archive(rig.site.forecastIssues().get(0).key());

            for (int night = 0; night < 2; night++) {
                rig.passDays(1);
                rig.run("run").succeeded();
            }

            assertThat(team.forecastIssues()).hasSize(2);
            assertThat(team.forecastIssues().get(1).comments())
                    .last()
                    .asString()
                    .contains(LocalDate.now(rig.clock).toString());
        }
    }
}
