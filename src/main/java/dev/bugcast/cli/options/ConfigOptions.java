package dev.bugcast.cli.options;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --project}. */
public final class ConfigOptions {
    public static final String USUAL_FILE = "config/bugcast.yaml";

    @Option(names = "--config", paramLabel = "FILE", description = "The config file. Default: " + USUAL_FILE + ".")
    private @Nullable Path file;

    @Option(names = "--project", paramLabel = "KEY")
    public @Nullable String project;

    boolean isFileGiven() {
        return file != null;
    }

    public Config read(Terminal terminal) {
        return Config.read(requireNonNullElse(file, Path.of(USUAL_FILE)), terminal.variables());
    }

    public List<Config.Project> projects(Config config) {
        return project == null ? config.projects() : List.of(config.project(project));
    }

    public Config.Project oneProject(Config config) {
        List<Config.Project> projects = projects(config);
        if (projects.size() > 1) {
            throw new BadInputException("Choose a project with --project: "
                    + projects.stream().map(Config.Project::key).collect(Collectors.joining(", ")) + ".");
        }
        return projects.get(0);
    }

    public Config readWithoutTokens(Terminal terminal) {
        return Config.readWithoutTokens(requireNonNullElse(file, Path.of(USUAL_FILE)), terminal.variables());
    }
}
