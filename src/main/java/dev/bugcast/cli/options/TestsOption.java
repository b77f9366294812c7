package dev.bugcast.cli.options;

import dev.bugcast.config.Config;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.TestRunsFile;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --tests}. */
public final class TestsOption {
    @Option(names = "--tests", paramLabel = "FILE")
    private List<Path> files = new ArrayList<>();

    public List<Issue> read(ReadOptions options, Terminal terminal) {
        return files.stream()
                .flatMap(file -> TestRunsFile.read(file, options, terminal::say).stream())
                .toList();
    }

    /** The project with these files beside those of its {@code testRuns}. One that cannot be read is refused here. */
    Config.Project addTo(Config.Project project, ZoneId zone, Terminal terminal) {
        read(new ReadOptions(zone, null, null, List.of(), Triage.PRIORITY), terminal);
        Stream<String> given = files.stream().map(file -> file.toAbsolutePath().toString());
        return new Config.Project(
                project.key(),
                project.settings(),
                project.hooks(),
                Stream.concat(project.testRuns().stream(), given).toList());
    }

    /** The projects that are asked for. Runs belong to one project, so with any there must be only one. */
    public List<Config.Project> projects(ConfigOptions options, Config config, Terminal terminal) {
        return files.isEmpty()
                ? options.projects(config)
                : List.of(addTo(options.oneProject(config), config.zone(), terminal));
    }
}
