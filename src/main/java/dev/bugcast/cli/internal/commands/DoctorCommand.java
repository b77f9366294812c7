package dev.bugcast.cli.internal.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.cli.internal.shared.ConfigOptions;
import dev.bugcast.cli.internal.shared.FormatOption;
import dev.bugcast.cli.internal.shared.Terminal;
import dev.bugcast.config.Config;
import dev.bugcast.nightly.Doctor;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "doctor")
final class DoctorCommand implements Callable<Integer> {
    @ParentCommand
    private RootCommand root;

    @Mixin
    private ConfigOptions options;

    @Mixin
    private FormatOption format;

    @Option(names = "--test-notify")
    private boolean testNotify;

    @Override
    public Integer call() {
        Terminal terminal = root.terminal;
        Config config = options.read(terminal);
        ObjectNode json = Json.object().put("ok", true);
        Doctor doctor = new Doctor(config, terminal.environment(), finding -> {
            String level = finding.level().name().toLowerCase(Locale.ROOT);
            json.withArrayProperty("findings")
                    .addObject()
                    .put("level", level)
                    .put("subject", finding.subject())
                    .put("text", finding.text());
            if (finding.level() == Doctor.Level.PROBLEM) {
                json.put("ok", false);
            }
            if (!format.isJson()) {
                terminal.out().printf("%-8s %s: %s%n", level, finding.subject(), finding.text());
            }
        });
        doctor.examine(options.projects(config));
        if (testNotify) {
            doctor.tryHooks(options.projects(config));
        }
        if (format.isJson()) {
            terminal.print(json);
        }
        return json.path("ok").asBoolean() ? RootCommand.DONE : RootCommand.FAILED;
    }
}
