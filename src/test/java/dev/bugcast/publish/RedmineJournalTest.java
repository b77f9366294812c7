package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each journal entry mails the issue's watchers. */
class RedmineJournalTest {
    @TempDir
    Path folder;

    private Team team() {
        RedmineRig rig = new RedmineRig(folder, TrueHistory.SMALL, "{'fields':{'Bugcast Remaining Bugs':'int'}}");
        rig.configure("projects: [{key: " + rig.project() + ", releases: ['2.4']}]");
        return rig;
    }

    private static List<JsonNode> journals(Team team) {
        return Json.items(((RedmineRig) team).ownIssues().get(0).path("journals"));
    }

    private static void fileABlocker(Team team) {
        team.file(new Issue(
                "SHOP-900",
                "Bug",
                Issue.Role.BUG,
                team.rig().clock.instant(),
                Person.named("tester-1"),
                null,
                new Triage("Blocker", null, null, List.of("2.4"), List.of()),
                List.of(),
                List.of()));
    }

    @Test
    void aPieceOfNewsIsOneEntryAndNoEntryHoldsOnlyAChart() {
        try (Team team = team()) {
            team.rig().forecast();
            assertThat(journals(team)).hasSize(1);
            team.rig().passDays(1);
            team.rig().forecast();
            int quiet = journals(team).size();

            team.rig().passDays(1);
            fileABlocker(team);
            team.rig().forecast();

            assertThat(journals(team))
                    .hasSize(quiet + 1)
                    .allMatch(entry -> Json.text(entry.path("notes")) != null
                            || entry.path("details")
                                    .findValuesAsText("property")
                                    .contains("cf"));
        }
    }

    @Test
    void aDescriptionThatRedmineDropsIsNoticed() {
        try (RedmineRig rig = new RedmineRig(folder, TrueHistory.SMALL, "{'withheld':['edit_issues']}")) {
            rig.configure("projects: [{key: " + rig.project() + ", releases: ['2.4']}]");

            assertThat(rig.run("run").succeeded().err()).contains("may show an old verdict");

            assertThat(rig.description()).doesNotContain("said so");
            assertThat(rig.forecastIssues().get(0).comments())
                    .singleElement()
                    .asString()
                    .contains("Go by this comment");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.4", "2.3"})
    void anOldVerdictInTheDescriptionIsReplacedOnANightWithoutNewsEvenOnceWithdrawn(String release) {
        try (Team team = team()) {
            RedmineRig rig = (RedmineRig) team;
            rig.forecast();
            long id = rig.ownIssues().get(0).path("id").asLong();
            String old = team.description();
            rig.passDays(1);
            fileABlocker(team);
            rig.configure("projects: [{key: " + rig.project() + ", releases: ['" + release + "']}]");
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                if (request.startsWith("PUT /issues/" + id)) {
                    rig.edit(null, id, Json.object().put("description", old));
                }
                return reply;
            };
            assertThat(rig.run("run").succeeded().err()).contains("may show an old verdict");

            rig.fault = (request, answer) -> answer.get();
            rig.passDays(1);
            rig.forecast();

            assertThat(team.description()).contains("said so on 2026-03-07").doesNotContain("said so on 2026-03-06");
            assertThat(team.forecastIssues().get(0).comments())
                    .hasSize(2)
                    .last()
                    .asString()
                    .doesNotContain("Go by this");
        }
    }

    /** Redmine 4.2 has no such route. */
    @Test
    void whereNotesCannotBeEditedQuietNightsPassAndNewsIsPosted() {
        try (Team team = team()) {
            Rehearsal rig = team.rig();
            rig.fault = (request, answer) ->
                    request.startsWith("PUT /journals") ? new Reply(404, Map.of(), new byte[0]) : answer.get();
            rig.forecast();
            rig.passDays(1);
            rig.forecast();
            rig.passDays(1);
            fileABlocker(team);
            rig.forecast();

            assertThat(team.forecastIssues().get(0).comments())
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("Blocker", "2026-03-08");
        }
    }
}
