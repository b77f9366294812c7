package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Rehearsal;
import dev.bugcast.cli.Cli;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The gate asks the tracker now, and an accepted risk leaves its trace. */
class SigningTest {
    @TempDir
    Path folder;

    private static Cli.Result accept(Team team, String key, String... more) {
        return team.rig()
                .run(ArrayUtils.addAll(new Object[] {"accept", key, "--release", Hotfix.NAME}, (Object[]) more));
    }

    private static String lastComment(Team team) {
        List<String> comments = team.forecastIssues().get(0).comments();
        return comments.get(comments.size() - 1).replaceAll("[*\\\\]", "");
    }

    @ParameterizedTest
    @EnumSource
    void theGateSeesABlockerThatWasFiledAfterTheNightsRunAndWritesNothing(TrackerContractTest.Kind kind) {
        try (Hotfix hotfix = new Hotfix(kind, folder, "'people':[]")) {
            Rehearsal rig = hotfix.team.rig();
            rig.run("gate").succeeded();
            assertThat(rig.writes()).isEmpty();
            hotfix.night();

            hotfix.file("Blocker", Hotfix.NAME);

            rig.run("gate", "--max-age", "1").succeeded();
            assertThat(rig.run("gate").code()).isEqualTo(3);
            assertThat(rig.writes()).isEmpty();
        }
    }

    @Test
    void withoutTheTrackerOnlyAStoreOfAnAllowedAgeWillDo() {
        try (Hotfix hotfix = new Hotfix(TrackerContractTest.Kind.JIRA_CLOUD, folder, "")) {
            Rehearsal rig = hotfix.team.rig();
            hotfix.night();
            rig.passDays(2);
            rig.fault = (request, answer) -> new Reply(503, Map.of(), new byte[0]);

            rig.run("gate").refused(1, "could not be read", "--max-age");
            rig.run("gate", "--max-age=47").refused(1, "stale", "48 hours ago");
            rig.run("gate", "--max-age=49").succeeded();
            assertThat(rig.requests).isEmpty();

            rig.fault = (request, answer) -> answer.get();
            hotfix.file("Blocker", Hotfix.NAME);
            assertThat(rig.run("gate", "--max-age=47").code()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GITHUB")
    void anAcceptanceOpensTheGateIsNewsAndStandsInTheCommentOnShipping(TrackerContractTest.Kind kind) {
        try (Hotfix hotfix = new Hotfix(kind, folder, "'people':[]")) {
            Team team = hotfix.team;
            String first = team.key(hotfix.file("Blocker", Hotfix.NAME).key());
            String second = team.key(hotfix.file("Critical", Hotfix.NAME).key());
            hotfix.night();

            accept(team, first.toLowerCase(Locale.ROOT), "--by", "QA lead", "--why", "A slip")
                    .succeeded();
            accept(team, first, "--by", "QA lead", "--why", "Only on \"old\" tills: see #7, or $HOME")
                    .succeeded();

            assertThat(team.rig().run("gate").code()).isEqualTo(3);
            assertThat(hotfix.night().at("/decision/accepted").findValuesAsText("why"))
                    .containsExactly("Only on \"old\" tills: see #7, or $HOME");
            assertThat(team.forecastIssues().get(0).comments()).hasSize(2);
            assertThat(lastComment(team))
                    .startsWith("Hold")
                    .contains("is now accepted as a risk", "by QA lead: Only on");

            accept(team, second, "--why", "Has a workaround").succeeded();

            team.rig().run("gate").succeeded();
            assertThat(hotfix.night().at("/decision/accepted").findValuesAsText("by"))
                    .hasSize(2)
                    .doesNotContain("");
            hotfix.night();
            assertThat(team.forecastIssues().get(0).comments()).hasSize(3);

            team.ship(Hotfix.NAME);
            hotfix.night();

            assertThat(lastComment(team))
                    .contains("shipped on", "Last verdict: ship", "by QA lead: Only on", "Has a workaround");
            accept(team, first, "--why", "Too late").refused(2, "has shipped");
        }
    }

    @Test
    void onlyAnOpenIssueOfAKnownReleaseIsAcceptedAndTheFilesOwnStay() {
        try (Hotfix hotfix = new Hotfix(TrackerContractTest.Kind.JIRA_DATA_CENTER, folder, "")) {
            Team team = hotfix.team;
            String inTheFile = team.key(hotfix.file("Blocker", Hotfix.NAME).key());
            String open = team.key(hotfix.file("Blocker", Hotfix.NAME).key());
            team.rig()
                    .configure(("projects: [{key: SHOP, releases: ['2.4.1'], accepted: [{bug: %s, "
                                    + "release: 2.4.1, by: Support, why: Known}]}]")
                            .formatted(inTheFile));

            accept(team, "SHOP-77777", "--why", "A slip").refused(2, "has no bug");
            accept(team, team.key("SHOP-901"), "--why", "Fixed").refused(2, "is resolved");
            accept(team, open, "--why", " ").refused(2, "why");
            team.rig().run("accept", open, "--release", "7.7", "--why", "None").refused(2, "no release");
            team.rig()
                    .run("accept", open, "--release", "2.5", "--why", "For another release")
                    .succeeded();
            assertThat(team.rig().run("gate").code()).isEqualTo(3);
            accept(team, open, "--why", "Rare").succeeded();
            team.rig().run("gate", "--max-age=1").succeeded();
        }
    }

    @Test
    void onGitHubItPrintsWhatToCommit() {
        try (Hotfix hotfix = new Hotfix(TrackerContractTest.Kind.GITHUB, folder, "")) {
            String key = hotfix.team.key(hotfix.file("Blocker", Hotfix.NAME).key());

            accept(hotfix.team, key, "--by", "QA lead", "--why", "Rare")
                    .refused(2, ".github/bugcast.yml", "accepted: [{\"bug\":\"" + key + "\"");
        }
    }
}
