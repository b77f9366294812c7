package dev.bugcast.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract's part on planned work. Redmine is the real server, and the others are stand-ins. */
class PlannedWorkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void storiesAreCountedUntilTheyAreFinishedPutOffOrDeletedAndChangeNoOtherFigure(TrackerContractTest.Kind kind) {
        ProjectHistory small = TrueHistory.SMALL;
        List<Version> versions = Stream.concat(small.versions().stream(), Stream.of(new Version("2.5", null, false)))
                .toList();
        try (Team team =
                TrackerContractTest.team(kind, new ProjectHistory(small.key(), small.issues(), versions), folder)) {
            Rehearsal rig = team.rig();
            ObjectNode without = (ObjectNode) rig.forecast("--dry-run");
            assertThat(without.at("/work/unfinished").asInt(-1)).isZero();

            IntStream.rangeClosed(901, 906).forEach(number -> team.fileStory("SHOP-" + number, "2.4"));
            ObjectNode with = (ObjectNode) rig.forecast("--dry-run");
            assertThat(with.at("/work/keys")).hasSize(6);
            assertThat(with.at("/work/doneBy").isNull()).as("no pace yet").isTrue();
            assertThat(with.at("/decision/criteria").findValuesAsText("openNow"))
                    .contains("6");
            List<String> aboutWork = List.of("work", "decision");
            assertThat(with.<ObjectNode>without(aboutWork)).isEqualTo(without.without(aboutWork));

            rig.passDays(3);
            List.of("SHOP-901", "SHOP-902", "SHOP-903").forEach(team::finishStory);
            team.plan("SHOP-904", "2.5");
            team.delete("SHOP-905");
            JsonNode kept = rig.forecast("--dry-run");
            assertThat(kept.at("/work/unfinished").asInt()).isEqualTo(1);
            assertThat(Json.date(kept.at("/work/doneBy/p50"))).isAfter(LocalDate.now(rig.clock));
            assertThat(kept).isEqualTo(rig.cleanForecast());

            Cli.Result gate = rig.run("gate", "--set", "shipWhen=unfinishedAtMost:0");
            assertThat(gate.code()).isEqualTo(3);
            assertThat(gate.out())
                    .contains("Finish or put off " + kept.at("/work/keys/0").asText());
            assertThat(rig.run("run", "--dry-run", "--set", "workTypes=Storry").err())
                    .contains("Storry");
        }
    }

    @ParameterizedTest
    @EnumSource(JiraConfig.Flavor.class)
    void jiraLeavesOutEpicsAndSubTasksAndAStoryThatTheIndexDropsStaysOpen(JiraConfig.Flavor flavor) {
        try (JiraTeam team = JiraTeam.with(folder, flavor, TrueHistory.SMALL)) {
            Rig rig = team.rig();
            Map.of("SHOP-901", "Story", "SHOP-902", "Epic", "SHOP-903", "Sub-task", "SHOP-904", "Task")
                    .forEach((key, type) -> team.file(new Issue(
                            key,
                            type,
                            Issue.Role.WORK,
                            rig.clock.instant(),
                            null,
                            null,
                            new Triage(null, null, null, List.of(), List.of("2.4")),
                            List.of(),
                            List.of())));
            assertThat(Json.texts(rig.forecast("--dry-run").at("/work/keys"))).containsExactly("SHOP-901", "SHOP-904");
            assertThat(Json.texts(
                            rig.forecast("--dry-run", "--set", "workTypes=Epic").at("/work/keys")))
                    .containsExactly("SHOP-902");

            rig.site.dropFromIndex("SHOP-901");
            assertThat(rig.forecast("--dry-run").at("/work/unfinished").asInt()).isEqualTo(2);
        }
    }

    @Test
    void onDataCenterAnEpicIsKnownByItsIconAndARefusedSearchIsNotBlamedOnTheTeam() {
        try (JiraTeam team = JiraTeam.with(folder, JiraConfig.Flavor.DATA_CENTER, TrueHistory.SMALL)) {
            Rig rig = team.rig();
            team.fileStory("SHOP-901", "2.4");
            assertThat(rig.cleanForecast().at("/work/unfinished").asInt()).isEqualTo(1);

            rig.fault = (request, answer) -> {
                SandboxServer.Reply reply = answer.get();
                String body = new String(reply.body(), UTF_8)
                        .replace(
                                "\"name\":\"Story\"",
                                "\"name\":\"Theme\",\"iconUrl\":\"/images/icons/issuetypes/epic.svg\"");
                return new SandboxServer.Reply(reply.status(), reply.headers(), body.getBytes(UTF_8));
            };
            assertThat(rig.cleanForecast().at("/work/unfinished").asInt(-1)).isZero();

            rig.fault = (request, answer) -> {
                SandboxServer.Reply reply = answer.get();
                return request.contains("/search") && new String(reply.body(), UTF_8).contains("SHOP-901")
                        ? SandboxServer.Reply.json(400, Rig.json("{'errorMessages':['No such field.']}"), Map.of())
                        : reply;
            };
            rig.forecast("--dry-run");
            assertThat(rig.run("gate", "--set", "shipWhen=unfinishedAtMost:0").out())
                    .contains("refused the search for planned work")
                    .doesNotContain("Give stories");
        }
    }
}
