package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.history.Person;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract's part on test issues. Redmine is the real server, and the others are stand-ins. */
class EffortTypesTest {
    /** One of Redmine's stock trackers. */
    private static final String TYPE = "Support";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void testIssuesAddEffortAndAreNeitherBugsNorWork(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(kind, TrueHistory.SMALL, folder)) {
            Rehearsal rig = team.rig();
            String type = kind == TrackerContractTest.Kind.REDMINE ? TYPE : "Test";
            team.fileStory("SHOP-901", "2.4");
            team.fileOfType("SHOP-902", type, "2.4");
            rig.passDays(1);
            team.comment("SHOP-902", Person.named("tester-1"));
            rig.passDays(1);
            JsonNode without = rig.forecast("--dry-run");
            assertThat(without.at("/work/unfinished").asInt()).isEqualTo(2);

            configure(team, type);
            JsonNode with = rig.forecast("--dry-run");
            assertThat(Json.texts(with.at("/work/keys"))).containsExactly(team.key("SHOP-901"));
            assertThat(with.at("/bugs/found")).isEqualTo(without.at("/bugs/found"));
            assertThat(effort(with)).isGreaterThan(effort(without));

            rig.passDays(1);
            team.comment("SHOP-902", Person.named("tester-1"));
            JsonNode later = rig.forecast("--dry-run");
            assertThat(effort(later)).isGreaterThan(effort(with));
            assertThat(later).isEqualTo(rig.cleanForecast());

            team.delete("SHOP-902");
            assertThat(effort(rig.forecast("--dry-run"))).isEqualTo(effort(without));

            assertThat(rig.run("run", "--dry-run", "--set", "effortTypes=Suport")
                            .err())
                    .contains("effortTypes", "Suport");
            assertThat(rig.run("run", "--dry-run", "--set", "effortTypes=Bug").err())
                    .contains("counts as a bug");
        }
    }

    @Test
    void onRedmineHoursLoggedOnATestIssueAreEffort() {
        try (RedmineRig team = new RedmineRig(folder, TrueHistory.SMALL, "{}")) {
            configure(team, TYPE);
            team.fileOfType("SHOP-902", TYPE, "2.4");
            team.passDays(1);
            double before = effort(team.forecast("--dry-run"));

            String entry = "{'time_entry':{'issue_id':%d,'hours':6,'activity_id':%s,'spent_on':'%s'}}";
            JsonNode activity =
                    team.get("/enumerations/time_entry_activities.json").at("/time_entry_activities/0/id");
            team.rest(
                    "tester-1",
                    "POST",
                    "/time_entries.json",
                    Rig.json(entry.formatted(team.id("SHOP-902"), activity, LocalDate.now(team.clock))));

            assertThat(effort(team.forecast("--dry-run"))).isEqualTo(before + 1);
        }
    }

    private static void configure(Team team, String type) {
        team.rig()
                .configure("projects: [{key: " + team.project() + ", releases: ['2.4'], effortTypes: [" + type + "]}]");
    }

    private static double effort(JsonNode forecast) {
        return forecast.at("/effort/personDays").asDouble(Double.NaN);
    }
}
