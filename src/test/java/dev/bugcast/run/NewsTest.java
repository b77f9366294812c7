package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Loopback;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A release's life as its team hears of it, on every tracker. The hook is a server on loopback. */
class NewsTest {
    private static final String NO_TOP_BUG = "shipWhen: [{openAtMost: 0, severities: top}]";

    @TempDir
    Path folder;

    private final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private volatile int status = 200;
    private int stores;
    private final Loopback hook = new Loopback(call -> {
        if (status == 200) {
            received.add(call.json());
        }
        return new SandboxServer.Reply(status, Map.of(), new byte[0]);
    });

    @AfterEach
    void stop() {
        hook.close();
    }

    static Issue blocker(Team team, String key, List<String> versions) {
        Issue bug = new Issue(
                key,
                "Bug",
                Issue.Role.BUG,
                team.rig().clock.instant(),
                Person.named("tester-1"),
                Person.named("developer-1"),
                new Triage("Blocker", null, null, versions, List.of()),
                List.of(),
                List.of());
        team.file(bug);
        return bug;
    }

    /** Each run has a new store, as in a pipeline. */
    private List<String> night(Team team, String releases) {
        received.clear();
        team.rig()
                .configure("store: s%d.db\nprojects: [{key: %s, releases: %s, %s, notify: [{url: '%s', format: json}]}]"
                        .formatted(stores++, team.project(), releases, NO_TOP_BUG, hook.url()));
        team.rig().run("run").succeeded();
        return received.stream().map(news -> news.path("text").asText()).toList();
    }

    private static List<String> comments(Team team) {
        return team.forecastIssues().stream()
                .filter(issue -> issue.summary().endsWith("2.4"))
                .findFirst()
                .orElseThrow()
                .comments();
    }

    static ProjectHistory quiet(Version... versions) {
        return new ProjectHistory("SHOP", TrueHistory.SMALL.issues().subList(0, 2), List.of(versions));
    }

    @ParameterizedTest
    @EnumSource
    void aBlockersComingAndGoingAreEachToldOnceAndTheDescriptionKeepsWhatPeopleWrote(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(
                kind, quiet(new Version("2.4", null, false), new Version("2.5", null, false)), folder)) {
            String both = "['2.4', '2.5']";
            assertThat(night(team, both)).hasSize(2);
            assertThat(team.description()).containsPattern("^\\**Ship");
            team.addToDescription("Ask Ops first.");

            Issue bug = blocker(team, "SHOP-900", List.of());
            status = 404;
            night(team, both);
            status = 200;
            assertThat(night(team, both))
                    .singleElement()
                    .asString()
                    .contains(team.key(bug.key()) + " now blocks it", "2.4", "2.5");
            assertThat(night(team, both)).isEmpty();
            assertThat(team.rig().writes()).isEmpty();
            assertThat(team.description())
                    .containsPattern("^\\**Hold")
                    .containsOnlyOnce("said so on " + Rig.TODAY)
                    .contains("Ask Ops first.");

            team.resolve(bug, "Fixed");
            assertThat(night(team, both))
                    .singleElement()
                    .asString()
                    .contains(team.key(bug.key()) + ", its last blocker, no longer blocks it. It was fixed.");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JIRA_CLOUD", "GITHUB"})
    void anAllClearSaysWhyEachBlockerEnded(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(
                kind, quiet(new Version("2.4", null, false), new Version("2.5", null, false)), folder)) {
            List<Issue> bugs = IntStream.range(900, 905)
                    .mapToObj(number -> blocker(team, "SHOP-" + number, List.of()))
                    .toList();
            List<String> keys = bugs.stream().map(bug -> team.key(bug.key())).toList();
            night(team, "['2.4']");
            team.rig().passDays(1);
            team.resolve(bugs.get(0), "Fixed");
            team.resolve(bugs.get(1), "Duplicate");
            team.setSeverity("SHOP-902", "Minor");
            team.plan("SHOP-903", "2.5");
            team.makeNoBug("SHOP-904");
            team.setSeverity("SHOP-904", "Minor");

            assertThat(night(team, "['2.4']"))
                    .singleElement()
                    .asString()
                    .contains(("%s was fixed; %s was closed without a fix; %s was lowered in severity; "
                                    + "%s was put off; %s was deleted, moved or")
                            .formatted(keys.toArray()));
            assertThat(received.get(0).path("cleared").findValuesAsText("why"))
                    .containsExactlyInAnyOrder("fixed", "rejected", "lowered", "deferred", "gone");
            assertThat(comments(team)).last().asString().contains("was lowered in severity");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "accepted=[{bug: SHOP-900, release: '2.4', by: Ann, why: Rare}]|It was accepted as a risk.",
                "shipWhen=[{openAtMost: 1, severities: top}]|It was left open, within the limit.",
                "shipWhen=[{escapesAtMost: 500}]|It was left open, and no longer covered by the settings."
            })
    void anAllClearThatComesFromTheSettingsSaysSo(String setting, String reason) {
        try (JiraTeam team = JiraTeam.with(folder, JiraConfig.Flavor.CLOUD, quiet(new Version("2.4", null, false)))) {
            blocker(team, "SHOP-900", List.of("2.4"));
            night(team, "['2.4']");

            team.rig().forecast("--set", setting);

            assertThat(team.rig().lastComment()).contains(reason);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JIRA_CLOUD", "REDMINE", "GITHUB"})
    void aWithdrawalReachesChatOnceEvenIfTheHookWasDownAndEachStoreIsLost(TrackerContractTest.Kind kind) {
        try (Team team = TrackerContractTest.team(
                kind, quiet(new Version("2.4", null, false), new Version("2.5", null, false)), folder)) {
            night(team, "['2.4', '2.5']");
            status = 404;
            night(team, "['2.5']");
            status = 200;

            assertThat(night(team, "['2.5']"))
                    .singleElement()
                    .asString()
                    .startsWith("Verdict withdrawn on " + team.project() + " 2.4");
            assertThat(night(team, "['2.5']")).isEmpty();
            assertThat(team.rig().writes()).isEmpty();
            assertThat(comments(team)).hasSize(2);
        }
    }

    @Test
    void beingOverdueShippingAndTheEndOfTheEscapesAreNews() {
        try (JiraTeam team = JiraTeam.with(
                folder,
                JiraConfig.Flavor.CLOUD,
                new ProjectHistory(
                        "SHOP",
                        TrueHistory.SMALL.issues(),
                        List.of(new Version("2.4", Rig.TODAY.plusDays(1), false))))) {
            Rig rig = team.rig();
            blocker(team, "SHOP-900", List.of("2.4"));
            night(team, "auto");
            rig.passDays(2);
            assertThat(night(team, "auto"))
                    .singleElement()
                    .asString()
                    .contains("Overdue since " + Rig.TODAY.plusDays(1));
            JsonNode escapes = received.get(0).at("/forecast/decision/escapes");

            team.ship("2.4");
            rig.passDays(1);
            assertThat(night(team, "auto"))
                    .singleElement()
                    .asString()
                    .contains(
                            "It shipped on " + Rig.TODAY.plusDays(2),
                            "Last verdict: hold, on " + Rig.TODAY.plusDays(2),
                            "Top bugs open then: SHOP-900");
            blocker(team, "SHOP-950", List.of("2.4"));
            rig.passDays(91);
            received.clear();
            rig.run("run").succeeded();
            assertThat(comments(team))
                    .last()
                    .asString()
                    .contains("1 in 90 days", "(" + escapes.path("p10") + " to " + escapes.path("p90") + ")");
            int comments = comments(team).size();
            rig.passDays(5);
            rig.run("run").succeeded();
            assertThat(comments(team)).hasSize(comments);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JIRA_CLOUD", "GITHUB"})
    void puttingABugOffLeavesItCountedAndPromisesNoMoreThanFixingIt(TrackerContractTest.Kind kind) {
        Function<Boolean, JsonNode> after = putOff -> {
            List<Version> versions =
                    List.of(new Version("2.4", Rig.TODAY.plusDays(9), false), new Version("2.5", null, false));
            try (Team team = TrackerContractTest.team(
                    kind,
                    new ProjectHistory("SHOP", TrueHistory.SMALL.issues(), versions),
                    folder.resolve("" + putOff))) {
                Issue bug = blocker(team, "SHOP-900", List.of("2.4"));
                team.rig().passDays(1);
                if (putOff) {
                    team.plan(bug.key(), "2.5");
                } else {
                    team.resolve(bug, "Fixed");
                }
                return team.rig().forecast("--dry-run", "--set", "shipWhen=[{openAtMost: 0, severities: top}]");
            }
        };
        JsonNode putOff = after.apply(true);
        JsonNode fixed = after.apply(false);
        assertThat(putOff.at("/bugs/found")).isEqualTo(fixed.at("/bugs/found"));
        assertThat(putOff.at("/decision/chance").asDouble())
                .isLessThanOrEqualTo(fixed.at("/decision/chance").asDouble());
    }
}
