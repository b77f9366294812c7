package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.report.OutputFile;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SimulatedRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OddSitesTest {
    private static final String SECOND_STATUS_FIELD =
            "{'name':'Bugcast Status','type':'com.atlassian.jira.plugin.system.customfieldtypes:textfield'}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aReservedKeyAndAReleaseFullOfMarkupStayText(Flavor flavor) {
        String name = "3.4 <b id=x>bold \"q\" \\ *[~admin]*";
        try (Rig rig = new Rig(folder, flavor)) {
            rig.site.load(
                    new ProjectHistory(
                            "IF",
                            SimulatedRelease.of(name, Rig.TODAY.minusDays(60), 80, 0.01, 3)
                                    .bugs("IF", 1, 60, 1),
                            List.of()),
                    rig.clock.instant());
            rig.configure("projects: [IF]");
            rig.run("setup").succeeded();

            assertThat(rig.forecast().path("release").asText()).isEqualTo(name);

            assertThat(rig.issue().summary()).endsWith(name);
            assertThat(rig.lastComment())
                    .contains(
                            flavor == Flavor.CLOUD ? name : "3.4 &lt;b id=x&gt;bold \"q\" &#92; \\*\\[\\~admin\\]\\*");
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aNameOfAnyLengthStillMakesACommentThatFits(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.file("SHOP-900", "<".repeat(9000), "tester-1");

            rig.forecast("--release", "<".repeat(9000));

            assertThat(rig.lastComment()).contains("insufficient-data").hasSizeLessThan(32_767);
        }
    }

    @Test
    void aTeamManagedProjectGetsItsOwnFieldsAndLeavesTheOthersTheirs() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            for (String key : List.of("TEAM", "CREW")) {
                rig.file(key + "-1", "1.0", "tester-1");
                rig.site.addProjectField(
                        key, "Bugcast Status", "com.atlassian.jira.plugin.system.customfieldtypes:textfield");
            }
            rig.configure("projects: [{key: SHOP, releases: ['2.4']}, TEAM, CREW]");
            assertThat(rig.run("setup").succeeded().out())
                    .contains("team-managed")
                    .doesNotContain("Created");

            assertThat(rig.run("run").succeeded().err()).doesNotContain("Several", "cannot be set");

            assertThat(rig.site.forecastIssues())
                    .hasSize(3)
                    .allMatch(issue -> issue.fields().containsKey("Bugcast Status"));
        }
    }

    @Test
    void aWriteThatJiraRefusesIsAFailureAndLeavesNoChartBehind() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            rig.fault = (request, answer) -> request.matches("POST .*/comment")
                    ? Reply.json(400, Rig.json("{'errorMessages':['No comments.']}"), Map.of())
                    : answer.get();

            rig.run("run").refused(1, "could not be published", "No comments.");

            assertThat(rig.issue().attachments()).isEmpty();
        }
    }

    @Test
    void aSecondFieldOfTheSameNameChangesNothingUnlessTheStoreIsLostToo() throws IOException {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            String second =
                    rig.rest("POST", "/field", SECOND_STATUS_FIELD).path("id").asText();
            assertThat(rig.run("run").succeeded().err()).doesNotContain("Several");
            assertThat(rig.rest("GET", "/issue/" + rig.issue().key(), "")
                            .path("fields")
                            .path(second)
                            .isNull())
                    .isTrue();

            Files.delete(folder.resolve("bugcast.db"));

            rig.run("setup").refused(1, "Several fields are named \"Bugcast Status\"", second);
            assertThat(rig.run("run").succeeded().err()).contains("jira.fields");
            rig.configure("  fields: {Bugcast Status: " + second + "}\nprojects: [SHOP]");
            rig.forecast();
            assertThat(rig.rest("GET", "/issue/" + rig.issue().key(), "")
                            .path("fields")
                            .path(second)
                            .isTextual())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void withoutProjectAdminTheEditIsSentAgainAloudWithOneWarning(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.NOT_ADMIN, true);

            String log = rig.run("run", "--release", "2.3", "--release", "2.4")
                    .succeeded()
                    .err();

            assertThat(log).containsOnlyOnce("Watchers get mail");
            assertThat(rig.site.forecastIssues())
                    .hasSize(2)
                    .allMatch(issue -> issue.fields().size() == (issue.summary().endsWith("2.3") ? 7 : 10));
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void whereFieldsCannotBeSetTheCommentAndThePropertyStillAre(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.FIELDS_OFF_SCREEN, true);

            assertThat(rig.run("run").succeeded().err())
                    .contains(flavor == Flavor.CLOUD ? "their context" : "edit screen")
                    .doesNotContain(flavor == Flavor.CLOUD ? "edit screen" : "their context");

            assertThat(rig.issue().fields()).isEmpty();
            assertThat(rig.issue().properties()).containsKey("bugcast.forecast");
            assertThat(rig.lastComment()).contains("Go by this comment");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DATA_CENTER,/attachments,404",
        "DATA_CENTER,/attachments,500",
        "CLOUD,/attachment/meta,503",
        "CLOUD,/attachment/content,500"
    })
    void aChartThatFailsStopsNothing(Flavor flavor, String resource, int status) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            rig.fault = (request, answer) ->
                    request.contains(resource) ? Reply.json(status, Json.object(), Map.of()) : answer.get();

            assertThat(rig.run("run").succeeded().err()).contains("The chart could not be attached");

            assertThat(rig.lastComment()).contains("still to find").doesNotContain(".png");
        }
    }

    @Test
    void aServerThatCannotDrawStillPublishes() throws Exception {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            OutputFile.write(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
            ProcessBuilder withoutFonts = Cli.process(
                    folder.resolve("log"),
                    List.of("-Duser.home=" + folder),
                    "run",
                    "--as-of",
                    Rig.TODAY,
                    "--config",
                    rig.config());
            withoutFonts
                    .environment()
                    .put("FONTCONFIG_FILE", folder.resolve("fonts.conf").toString());

            assertThat(withoutFonts.start().waitFor()).isZero();

            assertThat(rig.lastComment()).contains("still to find");
            // Only Linux finds its fonts through fontconfig.
            if (System.getProperty("os.name").equals("Linux")) {
                assertThat(folder.resolve("log")).content().contains("No chart could be drawn");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 500})
    void oneReleasesFailureStopsNoOther(int status) {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast();
            rig.passDays(1);
            rig.fault = (request, answer) ->
                    request.matches("POST .*/issue") ? Reply.json(status, Json.object(), Map.of()) : answer.get();

            rig.run("run", "--release", "2.3", "--release", "2.4").refused(1, "SHOP 2.3 could not be published");

            assertThat(rig.issue().fields()).containsEntry("Bugcast Updated", "2026-03-07");
        }
    }
}
