package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.report.OutputFile;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SimulatedShop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a new user does: demo, init, doctor, setup and run. */
class FirstStepsTest {
    @TempDir
    Path folder;

    private static Cli.Result run(Rig rig, Map<String, String> variables, String input, Object... args) {
        return Cli.run(
                new Environment(rig.clock, duration -> {}, new Random(1), Progress.SILENT),
                variables,
                input,
                Stream.concat(Stream.of(args), Stream.of("--config", rig.config()))
                        .toArray());
    }

    @Test
    void theDemoShowsTheFieldsAndTheCommentAndWritesAReport() throws IOException {
        Cli.Result demo =
                Cli.run("demo", "--report", folder.resolve("demo.html")).succeeded();

        assertThat(demo.err())
                .containsSubsequence("Hold SHOP 2.4", "moves the ship day", "Close call on SHOP 2.4", "Ship SHOP 2.4");
        assertThat(demo.out())
                .containsPattern("Bugcast Remaining Bugs +\\d+")
                .containsPattern("Bugcast Decision +ship")
                .contains("Ship SHOP 2.4", "The last 3 releases", "four-week ranges held");
        // Without its pictures, on which containsSubsequence takes seconds.
        assertThat(Files.readString(folder.resolve("demo.html")).replaceAll("base64,[^\"]+", ""))
                .containsSubsequence(
                        "<h1>Ship SHOP 2.4",
                        "still to find",
                        "through the ship day",
                        "lined up on their ship days",
                        "by the day of shipping",
                        "<details>",
                        "Advanced Ohba",
                        "Advanced Goel",
                        "The blend <b>(in use)",
                        "Bugs against effort",
                        "21 days <b>(in use)",
                        "on each past night",
                        "<td>held");
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void initAsksAgainAfterAMistakeAndItsConfigWorksWithoutHoldingTheToken(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            String answers = String.join(
                    "\n",
                    "jira",
                    rig.server.url().toString().replace("http://", "") + "/browse/SHOP-1",
                    "me@example.com",
                    Rig.TOKEN,
                    "SHOPP",
                    "shop",
                    "");

            Cli.Result init = run(
                            rig,
                            Map.of(),
                            answers,
                            "init",
                            "--force",
                            "--time-zone",
                            "UTC",
                            "--release-when",
                            "remainingAtMost:3")
                    .succeeded();

            assertThat(init.err()).contains("must look like", "Did you mean \"SHOP\"?");
            assertThat(rig.config())
                    .content()
                    .contains("${JIRA_TOKEN}", "remainingAtMost: 3")
                    .doesNotContain(Rig.TOKEN);
            Stream.of("doctor", "setup", "run")
                    .forEach(command -> run(rig, Map.of("JIRA_TOKEN", Rig.TOKEN), "", command)
                            .succeeded());
            assertThat(rig.lastComment()).contains("at most 3 bugs are left");
        }
    }

    @Test
    void initWorksFromFlagsAloneAndOverwritesNothingUnasked() {
        try (Rig rig = new Rig(folder, Flavor.CLOUD)) {
            run(rig, Map.of(), "", "init", "--url", rig.server.url(), "--project", "SHOP")
                    .refused(2, "--force");
            run(rig, Map.of(), "", "init", "--force").refused(2, "--url");

            run(rig, Map.of(), "", "init", "--force", "--url", rig.server.url(), "--project", "A,B")
                    .succeeded();

            assertThat(Config.read(rig.config(), Map.of("JIRA_TOKEN", "t")).projects())
                    .hasSize(2);
        }
    }

    @Test
    void doctorCountsTheBugsGivesFixesAndWritesNothing() {
        try (Rig rig = new Rig(folder, Flavor.CLOUD)) {
            rig.site.load(SimulatedShop.history(Rig.TODAY, 120, 1), rig.clock.instant());
            rig.site.set(Quirk.NOT_ADMIN, true);

            assertThat(rig.run("doctor").succeeded().out())
                    .contains(
                            "2.4 (" + Rig.countedKeys().size() + " bugs)",
                            "bugcast setup",
                            "will mail",
                            "Grant Administer Projects");
            assertThat(rig.writes()).isEmpty();
            rig.run("setup").refused(1, "Administer Jira");

            rig.configure("projects: [{key: SHOP, issueTypes: [Bgu]}]");
            assertThat(rig.run("doctor").out()).contains("Bug, Story");
            rig.configure("projects: [{key: SHOP, releases: ['2.44'], rejectedResolutions: "
                    + "[Duplicat], ignoreUsers: [nobdy]}]");
            Cli.Result misspelt = rig.run("doctor");
            assertThat(misspelt.code()).isEqualTo(1);
            assertThat(misspelt.out())
                    .contains("Did you mean \"2.4\"?", "Did you mean \"Duplicate\"?", "Nobody matches");
        }
    }

    @Test
    void settingsShowsWhereEachComesFromAndSavesNothingThatIsWrong() {
        try (Rig rig = Rig.shop(folder, Flavor.DATA_CENTER)) {
            assertThat(rig.run("settings", "--project", "SHOP", "set", "timePause=14", "models=weibull")
                            .succeeded()
                            .out())
                    .containsPattern("timePause +Jira +14")
                    .containsPattern("severities +file or default +all");
            JsonNode forecast = rig.forecast();
            assertThat(forecast.at("/effort/timePauseDays").asInt()).isEqualTo(14);
            assertThat(forecast.path("models").findValuesAsText("id")).contains("weibull");

            for (String wrong : List.of(
                    "timePauze=1",
                    "releases=9.9",
                    "severities=Blokker",
                    "jql=nonsense = 1",
                    "issue=OTHER-1",
                    "timePause")) {
                rig.run("settings", "set", wrong).refused(2, "bugcast: ");
                assertThat(rig.writes()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aWrongTokenOrAddressGetsOneMessageAndNoWrite(Flavor flavor) throws IOException {
        try (Rig rig = Rig.shop(folder, flavor)) {
            String good = Files.readString(rig.config());
            Map<String, String> messages = Map.of(
                    good.replace(Rig.TOKEN, "wrong-token"),
                    "refused the login",
                    good.replace(rig.server.url().toString(), rig.server.url() + "/wiki"),
                    "is not a Jira site");

            messages.forEach((config, message) -> {
                OutputFile.write(rig.config(), config);
                Cli.Result result = rig.run("run");
                result.refused(1, message);
                assertThat(result.err()).hasLineCount(1).doesNotContain("wrong-token");
                assertThat(rig.writes()).isEmpty();
            });

            OutputFile.write(rig.config(), good);
            rig.server.close();
            rig.run("run").refused(1, "cannot be reached", "jira.url");
        }
    }
}
