package dev.bugcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.cli.options.FormatOption;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.run.ChoiceChecks;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.connect.Trackers;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "settings")
final class SettingsCommand extends Subcommand implements Runnable {
    enum Action {
        SHOW,
        SET,
        CLEAR
    }

    @Parameters(index = "0", arity = "0..1", paramLabel = "show|set|clear", descriptionKey = "action")
    private Action action = Action.SHOW;

    @Parameters(index = "1..*", paramLabel = "NAME=VALUE", descriptionKey = "assignments")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private ConfigOptions options;

    @Mixin
    private FormatOption format;

    @Override
    public void run() {
        if (assignments.isEmpty() == (action == Action.SET)) {
            throw new BadInputException("Only set takes NAME=VALUE, and it needs at least one, such as timePause=14.");
        }
        Config config = options.read(terminal());
        Config.Project project = options.oneProject(config);
        TrackedProject tracked =
                Trackers.connect(config.tracker(), environment()).project(project.key());
        tracked.requireVisible();
        TrackerKind kind = config.tracker().kind();
        JsonNode stored = tracked.settings();
        JsonNode property = switch (action) {
            case SHOW -> stored;
            case SET -> SettingsJson.edit(stored, assignments, kind);
            case CLEAR -> Json.object();
        };
        Settings settings = project.settings().withProperty(property);
        if (!Json.same(property, stored)) {
            if (action == Action.SET) {
                ChoiceChecks.checkBeforeSaving(tracked, project.key(), settings);
            }
            tracked.saveSettings(property);
        }
        show(SettingsJson.of(settings), SettingsJson.asObject(property, kind), kind);
    }

    private void show(ObjectNode settings, JsonNode property, TrackerKind kind) {
        if (format.isJson()) {
            terminal().print(settings);
            return;
        }

        settings.forEachEntry((name, value) -> {
            String source = property.hasNonNull(name) ? kind.title() : "file or default";
            terminal().print("%-20s %-16s %s".formatted(name, source, SettingsJson.inWords(name, value)));
        });
    }
}
