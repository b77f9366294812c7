package dev.bugcast.cli.options;

import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps out of a command's help the flags that it shares with others and has no use for. It still accepts them. */
public final class HiddenFlags {
    private static final Map<String, List<String>> BY_COMMAND = Map.of(
            "gate", List.of("--exact-times", "--layout"),
            "sandbox", List.of("--exact-times", "--layout", "--complete"),
            "fit", List.of("--complete"));

    private HiddenFlags() {}

    public static CommandLine hide(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        for (String name : BY_COMMAND.getOrDefault(spec.name(), List.of())) {
            OptionSpec option = spec.findOption(name);
            spec.remove(option);
            spec.addOption(option.toBuilder().hidden(true).build());
        }
        return command;
    }
}
