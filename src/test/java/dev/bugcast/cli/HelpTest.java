package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class HelpTest {
    /** picocli says nothing of a key that the bundle lacks. */
    @Test
    void everyCommandAndOptionHasItsText() {
        CommandLine root = new CommandLine(CommandSpec.create().name("bugcast"));
        RootCommand.COMMANDS.forEach(root::addSubcommand);
        root.setResourceBundle(ResourceBundle.getBundle("dev.bugcast.cli.help"));

        root.getSubcommands().forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            assertThat(spec.usageMessage().description()).as(name).isNotEmpty();
            spec.args()
                    .forEach(arg -> assertThat(String.join("", arg.description()))
                            .as(name + " " + arg)
                            .isNotBlank());
        });
    }

    @Test
    void aCommandShowsOnlyTheFlagsThatApplyToIt() {
        assertThat(Cli.run("gate", "--help").out())
                .contains("--tests", "--complete")
                .doesNotContain("--layout", "--exact-times");
        assertThat(Cli.run("sandbox", "--help").out()).contains("--versions").doesNotContain("--tests", "--complete");
        assertThat(Cli.run("forecast", "--help").out()).contains("--layout", "--exact-times");
    }
}
