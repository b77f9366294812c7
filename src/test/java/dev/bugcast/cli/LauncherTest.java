package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.report.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own logic, with a script in Java's place that notes how it was called. */
class LauncherTest {
    @TempDir
    Path folder;

    private final Map<String, String> variables = new HashMap<>();

    private List<String> launch(String cache, String... args) throws Exception {
        Path java = folder.resolve("my jdk/bin/java");
        if (!Files.exists(java)) {
            OutputFile.write(
                    java,
                    "#!/bin/sh\necho \"$*\" >>\"$CALLS\"\nfor a do case $a in -Xshare:dump) echo "
                            + "noise; dump=1;; -XX:SharedArchiveFile=*) [ -z $dump ] || echo classes "
                            + ">\"${a#*=}\";; esac; done\n[ -z $dump ] || [ ! -e \"$CALLS.fail\" ]\n");
            assertThat(java.toFile().setExecutable(true)).isTrue();
            OutputFile.write(folder.resolve("bugcast.jar"), "one");
        }
        Files.deleteIfExists(folder.resolve("calls"));
        ProcessBuilder launcher = new ProcessBuilder(Stream.concat(Stream.of("sh", "src/dist/bugcast"), Stream.of(args))
                        .toList())
                .redirectErrorStream(true);
        launcher.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        folder.resolve("my jdk").toString(),
                        "BUGCAST_JAR",
                        folder.resolve("bugcast.jar").toString(),
                        "BUGCAST_CACHE",
                        cache.equals("none") ? cache : folder.resolve(cache).toString(),
                        "CALLS",
                        folder.resolve("calls").toString()));
        launcher.environment().putAll(variables);
        Process process = launcher.start();
        assertThat(process.getInputStream().readAllBytes()).asString().isEmpty();
        assertThat(process.waitFor()).isZero();
        return Files.readAllLines(folder.resolve("calls"));
    }

    @Test
    void anArchiveIsMadeOnceForEachJarAndTheOldOneGoes() throws Exception {
        assertThat(launch("my cache", "forecast"))
                .hasSize(3)
                .last()
                .asString()
                .contains("SharedArchiveFile", "TieredStopAtLevel=1");
        assertThat(launch("my cache", "fit")).singleElement().asString().contains("SharedArchiveFile");

        OutputFile.write(folder.resolve("bugcast.jar"), "another");

        assertThat(launch("my cache", "gate")).hasSize(3);
        assertThat(folder.resolve("my cache").toFile().list()).hasSize(1);
    }

    @Test
    void withNoPlaceForAnArchiveOrAJavaThatMakesNoneItStillRuns() throws Exception {
        OutputFile.write(folder.resolve("calls.fail"), "");

        assertThat(launch("none", "forecast")).singleElement().asString().doesNotContain("Archive");
        assertThat(launch("bugcast.jar/cache", "forecast"))
                .singleElement()
                .asString()
                .doesNotContain("Archive");
        assertThat(launch("cache", "forecast"))
                .as("two attempts, and the command")
                .hasSize(5)
                .last()
                .asString()
                .doesNotContain("Archive");
        assertThat(launch("cache", "forecast")).hasSize(1);

        Files.delete(folder.resolve("calls.fail"));
        assertThat(folder.resolve("cache").toFile().listFiles())
                .singleElement()
                .matches(failure -> failure.setLastModified(0));
        assertThat(launch("cache", "forecast")).last().asString().contains("SharedArchiveFile");
    }

    @Test
    void longWorkKeepsTheOptimisingCompiler() throws Exception {
        OutputFile.write(folder.resolve("large.csv"), "x".repeat(2_000_000));

        for (String command : List.of(
                "serve",
                "run",
                "backtest",
                "forecast --project A",
                "fit --prequential",
                "forecast " + folder.resolve("large.csv"))) {
            assertThat(launch("none", command.split(" ")))
                    .singleElement()
                    .asString()
                    .doesNotContain("TieredStopAtLevel");
        }
    }

    @Test
    void theWarmUpGoesThroughEveryShortCommandWithoutAnError() throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder warmUp = Cli.process(log, List.of());
        warmUp.command().set(warmUp.command().size() - 1, WarmUp.class.getName());

        assertThat(warmUp.start().waitFor()).isZero();
        assertThat(log)
                .content()
                .contains("Still to find", "\"decision\"", "log-likelihood")
                .doesNotContain("bugcast: ");
    }

    @Test
    void anArchiveThatIsCutShortIsMadeAgainAndOnlyOurOwnOldOnesGo() throws Exception {
        launch("cache", "forecast");
        Path archive = folder.resolve("cache").toFile().listFiles()[0].toPath();
        Files.writeString(archive, "cla");
        for (String name : List.of("bugcast-classes-1-2-3.jsa", "theirs.jsa")) {
            assertThat(Files.createFile(archive.resolveSibling(name)).toFile().setLastModified(0))
                    .isTrue();
        }
        Files.createFile(archive.resolveSibling("bugcast-classes-4-5-6.jsa"));

        assertThat(launch("cache", "forecast")).hasSize(3);

        assertThat(archive).hasContent("classes");
        assertThat(folder.resolve("cache").toFile().list())
                .containsExactlyInAnyOrder(archive.getFileName().toString(), "theirs.jsa", "bugcast-classes-4-5-6.jsa");
    }

    @Test
    void theCallersOtherVariablesChangeNothingAndWithNoHomeNothingIsKept() throws Exception {
        launch("cache", "forecast");
        variables.putAll(Map.of("TZ", "JST-9", "TIME_STYLE", "full-iso", "bytes", "10MB", "archive", "x", "work", "y"));

        assertThat(launch("cache", "forecast", "pom.xml"))
                .singleElement()
                .asString()
                .contains("SharedArchiveFile");

        variables.putAll(Map.of("HOME", "", "XDG_CACHE_HOME", "", "BUGCAST_CACHE", ""));
        assertThat(launch("cache", "forecast")).singleElement().asString().doesNotContain("Archive");
    }
}
