package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Rehearsal;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import dev.bugcast.store.Database;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A store of format 4 keeps the tracker's memory at the top of the sync's state. */
class ReleasedStateTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"JIRA_CLOUD", "REDMINE", "GITHUB"})
    void theNightAfterAnUpgradeReadsNoBugAgain(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(kind, TrueHistory.SMALL, folder)) {
            Rehearsal rig = team.rig();
            rig.forecast("--dry-run");
            // A second generation, whose number would be lost with the memory.
            team.renameSeverity("Major", "Normal");
            rig.passDays(2);
            rig.forecast("--dry-run");
            JsonNode before = rig.forecast("--dry-run");
            int quiet = rig.requests.size();

            Notes notes = Database.open(new Secret("jdbc:sqlite:" + folder.resolve("bugcast.db")), Sleeper.REAL)
                    .notes(team.project());
            ObjectNode state = (ObjectNode) notes.get("sync");
            assertThat(state.at("/tracker/generation").asInt()).isPositive();
            state.setAll((ObjectNode) state.remove("tracker"));
            state.remove("work");
            state.withObjectProperty("WORK")
                    .set("recipe", state.withObjectProperty("WORK").remove("query"));
            notes.put("sync", state);

            assertThat(rig.forecast("--dry-run")).isEqualTo(before);
            assertThat(rig.requests).hasSize(quiet);
        }
    }
}
