package dev.bugcast.config;

import dev.bugcast.BadInputException;
import dev.bugcast.Secret;
import dev.bugcast.Spelling;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The config file.
 *
 * @param store a JDBC URL, which may hold a password
 * @param schedule Quartz cron
 * @param parallelProjects how many run at once in one process; null for each command's own default
 */
public record Config(
        Path file,
        TrackerConfig tracker,
        Secret store,
        String schedule,
        ZoneId zone,
        Http http,
        List<Project> projects,
        @Nullable Integer parallelProjects) {
    static final String NIGHTLY = "0 0 2 * * ?";

    /** Where {@code serve} listens. */
    public record Http(String host, int port, @Nullable Secret token) {}

    /**
     * A project, with its settings from the file laid over the file's defaults.
     *
     * @param testRuns absolute paths, which may hold globs
     */
    public record Project(String key, Settings settings, List<Hook> hooks, List<String> testRuns) {}

    public static Config read(Path file, Map<String, String> variables) {
        return new ConfigReader(file, variables, true).read();
    }

    /** For a command that only reads the store. The tokens' variables need not be set. */
    public static Config readWithoutTokens(Path file, Map<String, String> variables) {
        return new ConfigReader(file, variables, false).read();
    }

    /** The usual config for one project, with its store in this folder. */
    public static Config of(Path folder, TrackerConfig tracker, Project project) {
        return new Config(
                folder.resolve("bugcast.yaml"),
                tracker,
                new Secret("jdbc:sqlite:" + folder.resolve("bugcast.db")),
                NIGHTLY,
                ZoneOffset.UTC,
                new Http("127.0.0.1", 0, null),
                List.of(project),
                null);
    }

    public Config withZone(ZoneId other) {
        return new Config(file, tracker, store, schedule, other, http, projects, parallelProjects);
    }

    public Project project(String key) {
        List<String> keys = projects.stream().map(Project::key).toList();
        return projects.stream()
                .filter(project -> project.key().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException(file + " has no project \"" + key + "\"." + Spelling.suggest(key, keys)));
    }
}
