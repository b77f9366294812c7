package dev.bugcast.cli.options;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.history.Triage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Project settings as flags. They win over the config file and over the project's own. */
public final class SettingFlags {
    @Option(names = "--release", paramLabel = "NAME")
    private List<String> releases = new ArrayList<>();

    @Option(names = "--time-pause", paramLabel = "DAYS|auto|none")
    private @Nullable String timePause;

    @Option(names = "--severity", paramLabel = "A,B", split = ",", hideParamSyntax = true)
    private List<String> severities = new ArrayList<>();

    @Option(names = "--keep-rejected")
    private boolean keepRejected;

    @Option(names = "--ignore-user", paramLabel = "GLOB")
    private List<String> ignoreUsers = new ArrayList<>();

    @Option(names = "--set", paramLabel = "NAME=VALUE")
    private List<String> others = new ArrayList<>();

    public boolean nameReleases() {
        return !releases.isEmpty() || others.stream().anyMatch(other -> other.matches("\\s*releases\\s*=\\s*\\S.*"));
    }

    /** For a file, or for Jira. */
    public ObjectNode toJson() {
        return toJson(TrackerKind.JIRA);
    }

    public ObjectNode toJson(TrackerKind tracker) {
        ObjectNode json = others.isEmpty() ? Json.object() : SettingsJson.edit(Json.object(), others, tracker);
        Map.of("releases", releases, "severities", severities, "ignoreUsers", ignoreUsers)
                .forEach((name, values) -> {
                    if (!values.isEmpty()) {
                        json.set(name, Json.array(values));
                    }
                });
        if (timePause != null) {
            json.put("timePause", timePause);
        }
        if (keepRejected) {
            json.put("keepRejected", true);
        }
        // Throws for a bad value, before any work is done.
        Settings.usualOn(tracker).withFlags(json);
        return json;
    }

    /** The settings for a file, which cannot be searched. */
    public Settings forFiles() {
        ObjectNode flags = toJson();
        if (flags.path("severityField").asText().equals(Triage.PRIORITY)) {
            // When the user names the default column, that is a choice, and no other column of severities is used.
            flags.put("severityField", "Priority");
        }
        Settings settings = Settings.DEFAULT.withFlags(flags);
        if (settings.jql() != null || settings.effortJql() != null) {
            throw new BadInputException(
                    "jql and effortJql need a Jira to run them. With a file, put the filter into the"
                            + " search that you export.");
        }
        return settings;
    }
}
