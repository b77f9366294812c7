package dev.bugcast.tracker.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.cli.Cli;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The action's main step, with a workflow's token against the stand-in GitHub. */
class ActionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itGatesWritesTheSummaryAndLeavesItsStoreWhereItIsCachedAlsoWithAForksToken(boolean mayWrite) throws Exception {
        try (GitHubRig rig = new GitHubRig(folder, TrueHistory.SMALL)) {
            rig.gitHub.account = "github-actions[bot]";
            rig.fault = (request, answer) -> mayWrite || request.startsWith("GET ")
                    ? answer.get()
                    : GitHubStandIn.error(403, "Resource not accessible by integration", Map.of());
            rig.file(new Issue(
                    "SHOP-900",
                    "Bug",
                    Issue.Role.BUG,
                    rig.clock.instant(),
                    Person.named("tester-1"),
                    null,
                    new Triage("Blocker", null, null, List.of("2.4"), List.of()),
                    List.of(),
                    List.of()));
            Path launcher =
                    Files.createDirectories(folder.resolve("bugcast/store")).resolveSibling("bugcast");
            Files.writeString(
                    launcher,
                    "#!/bin/sh\nexec '"
                            + String.join(
                                    "' '", Cli.process(launcher, List.of()).command()) + "' \"$@\"\n");
            Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
            ProcessBuilder step = new ProcessBuilder("action/forecast")
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            step.environment()
                    .putAll(Map.of(
                            "RUNNER_TEMP",
                            folder.toString(),
                            "GITHUB_SERVER_URL",
                            rig.url(),
                            "GITHUB_REPOSITORY",
                            rig.project(),
                            "GITHUB_TOKEN",
                            GitHubStandIn.TOKEN,
                            "GITHUB_STEP_SUMMARY",
                            folder.resolve("summary").toString(),
                            "GITHUB_OUTPUT",
                            folder.resolve("output").toString(),
                            "BUGCAST_RELEASE",
                            "2.4",
                            "BUGCAST_PUBLISH",
                            "true",
                            "BUGCAST_GATE",
                            "true"));

            int code = step.start().waitFor();

            assertThat(code).as(Files.readString(folder.resolve("log"))).isEqualTo(3);
            assertThat(folder.resolve("summary"))
                    .content()
                    .startsWith("**Hold")
                    .contains("/issues/" + rig.item("SHOP-900").number);
            assertThat(folder.resolve("output")).hasContent("ship=false");
            assertThat(folder.resolve("bugcast/store/bugcast.db")).isNotEmptyFile();
            assertThat(rig.forecastIssues().isEmpty()).isNotEqualTo(mayWrite);
        }
    }
}
