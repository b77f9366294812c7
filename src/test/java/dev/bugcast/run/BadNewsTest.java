package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.history.Issue;
import dev.bugcast.tracker.Habits;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A hotfix that may ship under the default settings, in each tracker, and the kinds of news that must stop it. */
class BadNewsTest {
    private static final String HOTFIX = Hotfix.NAME;

    @TempDir
    Path folder;

    private static List<String> blocking(JsonNode forecast) {
        return forecast.at("/decision/blocking").findValuesAsText("key");
    }

    private static String verdict(JsonNode forecast) {
        return forecast.at("/decision/verdict").asText();
    }

    @ParameterizedTest
    @EnumSource
    void everyKindOfBlockerHoldsAndHarmlessNewsDoesNot(TrackerContractTest.Kind kind) {
        Random random = new Random(kind.name().hashCode());
        Supplier<String> top = () -> Team.SEVERITIES.get(random.nextInt(2));
        try (Hotfix hotfix = new Hotfix(kind, folder, Habits.REDMINE_TRACKERS)) {
            Team team = hotfix.team;
            Habits habits = Habits.of(team);
            hotfix.file("Minor", HOTFIX);
            habits.retype(hotfix.file(top.get(), "2.5").key(), "Sub-task");
            habits.retype(hotfix.file("Minor", HOTFIX).key(), "Sub-task");
            Issue sentBack = hotfix.file(top.get(), HOTFIX);
            team.resolve(sentBack, "Fixed");
            assertThat(verdict(hotfix.night())).isEqualTo("ship");

            List<Issue> bad = new ArrayList<>(List.of(sentBack));
            habits.sendBack(sentBack);
            for (String type : List.of("Defect", "Production incident", "Vulnerability", "Sub-task")) {
                Issue issue = type.equals("Sub-task") || random.nextBoolean()
                        ? hotfix.file(top.get(), HOTFIX)
                        : hotfix.file(top.get());
                habits.retype(issue.key(), type);
                bad.add(issue);
            }
            Issue small = hotfix.file("Minor", HOTFIX);
            if (habits.label(
                    small.key(),
                    List.of("release-blocker", "showstopper", "blocker").get(random.nextInt(3)))) {
                bad.add(small);
            }

            JsonNode forecast = hotfix.night();
            assertThat(verdict(forecast)).isEqualTo("hold");
            assertThat(forecast.at("/decision/criteria/0/open"))
                    .map(JsonNode::asText)
                    .containsExactlyInAnyOrderElementsOf(
                            bad.stream().map(issue -> team.key(issue.key())).toList());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBlockerThatVanishesHoldsUntilItIsSeenAgainDeletedOrAccepted(TrackerContractTest.Kind kind) {
        try (Hotfix hotfix = new Hotfix(kind, folder, "'people':[]")) {
            Team team = hotfix.team;
            Habits habits = Habits.of(team);
            Issue hidden = hotfix.file("Blocker", HOTFIX);
            Issue deleted = hotfix.file("Critical", HOTFIX);
            Issue small = hotfix.file("Minor", HOTFIX);
            hotfix.night();

            habits.hide(hidden.key(), true);
            habits.hide(small.key(), true);
            team.delete(deleted.key());
            // Cloud does not tell a deleted issue from a hidden one.
            List<String> unseen = Stream.of(hidden, deleted)
                    .limit(kind == TrackerContractTest.Kind.JIRA_CLOUD ? 2 : 1)
                    .map(issue -> team.key(issue.key()))
                    .toList();
            for (JsonNode forecast : List.of(hotfix.night(), hotfix.night())) {
                assertThat(verdict(forecast)).isEqualTo("hold");
                assertThat(blocking(forecast)).isEqualTo(unseen);
                assertThat(Json.texts(forecast.at("/evidence/doubts"))).containsExactly("vanished");
            }
            assertThat(String.join(" ", team.forecastIssues().get(0).comments()))
                    .contains("can no longer be seen")
                    .doesNotContain("no longer block");

            team.keepSettings(
                    Rig.json("{'accepted':[{'bug':'%s','release':'2.4.1','by':'QA lead','why':'It was deleted'}]}"
                            .formatted(team.key(deleted.key()))));
            habits.hide(hidden.key(), false);
            assertThat(blocking(hotfix.night())).containsExactly(team.key(hidden.key()));
            team.resolve(hidden, "Fixed");
            assertThat(verdict(hotfix.night())).isEqualTo("ship");
        }
    }

    @Test
    void brokenSettingsAreADoubtForTheRunAndForWhoeverAsksTheStore() {
        try (Hotfix hotfix = new Hotfix(TrackerContractTest.Kind.JIRA_CLOUD, folder, "")) {
            Team team = hotfix.team;
            assertThat(verdict(hotfix.night())).isEqualTo("ship");
            team.keepSettings(Rig.json("{'shipWhen':[{'openAtMots':0}]}"));

            Cli.Result run = team.rig().run("run", "--format", "json");
            assertThat(List.of(
                            Json.parse(run.out()),
                            team.rig().run("forecast", "--format", "json").json()))
                    .allSatisfy(forecast -> {
                        assertThat(verdict(forecast)).isEqualTo("close-call");
                        assertThat(Json.texts(forecast.at("/evidence/doubts"))).containsExactly("broken-settings");
                    });

            team.keepSettings(Json.object());
            assertThat(verdict(hotfix.night())).isEqualTo("ship");
        }
    }

    /** The list is made with its mildest value first, so that Low has the lowest id. Only a filter lists its names. */
    @ParameterizedTest
    @CsvSource({"Bug Severity, false", "Defect Severity, true"})
    void aKeyValueSeverityInRedmineGoesByItsNameAndHoldsOnceItIsPrivate(String field, boolean filter) {
        String more = ("'fields':{'%1$s':'enumeration'},'values':{'%1$s':['Low','Medium',"
                        + "'High','Critical']},'noFilter':['%2$s']")
                .formatted(field, filter ? "" : field);
        try (Hotfix hotfix = new Hotfix(TrackerContractTest.Kind.REDMINE, folder, more)) {
            RedmineRig rig = (RedmineRig) hotfix.team;
            JsonNode described = Json.items(rig.get("/custom_fields.json").path("custom_fields")).stream()
                    .filter(each -> each.path("name").asText().equals(field))
                    .findFirst()
                    .orElseThrow();
            Map<String, Issue> bugs = new HashMap<>();
            for (JsonNode value : described.path("possible_values")) {
                Issue bug = hotfix.file("Minor", HOTFIX);
                bugs.put(value.path("label").asText(), bug);
                rig.edit(
                        null,
                        rig.id(bug.key()),
                        Rig.json("{'custom_field_values':{'%s':%s}}"
                                .formatted(described.path("id"), value.path("value"))));
            }
            Issue critical = bugs.get("Critical");
            assertThat(rig.run("doctor").out()).contains("cannot see private issues");
            assertThat(blocking(hotfix.night())).containsExactly(rig.key(critical.key()));

            Habits.of(rig).hide(critical.key(), true);
            assertThat(blocking(hotfix.night())).containsExactly(rig.key(critical.key()));

            Habits.of(rig).hide(critical.key(), false);
            rig.resolve(critical, "Fixed");
            assertThat(verdict(hotfix.night())).isEqualTo("ship");
        }
    }
}
