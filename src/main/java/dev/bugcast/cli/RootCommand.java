package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.Product;
import dev.bugcast.cli.options.HiddenFlags;
import dev.bugcast.cli.options.Terminal;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command that holds the others. Results go to standard output, and everything else to standard error. */
@Command(
        name = "bugcast",
        description = "Says whether a release can ship on its day, and with how many bugs, "
                + "from Jira, Redmine, GitHub or a file.",
        footer = {"", "Try it first:", "  bugcast demo"},
        resourceBundle = "dev.bugcast.cli.help",
        mixinStandardHelpOptions = true,
        versionProvider = RootCommand.VersionText.class,
        usageHelpWidth = 100,
        sortOptions = false,
        scope = ScopeType.INHERIT)
final class RootCommand {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** In the order of the help. */
    static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            InitCommand.class,
            DoctorCommand.class,
            SetupCommand.class,
            RunCommand.class,
            ServeCommand.class,
            SettingsCommand.class,
            AcceptCommand.class,
            ForecastCommand.class,
            GateCommand.class,
            FitCommand.class,
            BacktestCommand.class,
            SandboxCommand.class,
            Completion.class,
            CommandLine.HelpCommand.class);

    final Terminal terminal;

    private RootCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    static int run(Terminal terminal, String... args) {
        CommandLine cli = new CommandLine(new RootCommand(terminal));
        needed(args).forEach(type -> cli.addSubcommand(Choice.teach(HiddenFlags.hide(new CommandLine(type)))));
        cli.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> execute(terminal, parsed))
                .setParameterExceptionHandler((e, given) -> badArguments(terminal, e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, "", e));
        try {
            return cli.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError e) {
            terminal.say("bugcast: Java ran out of memory. Give it more, such as with JAVA_OPTS=-Xmx2g.");
            return FAILED;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    /**
     * Runs the command. It fails beforehand if an output would overwrite an input, and afterwards if its result could
     * not be printed.
     */
    private static int execute(Terminal terminal, CommandLine.ParseResult parsed) {
        try {
            new NamedFiles(requireNonNullElse(parsed.subcommand(), parsed), terminal.variables()).check();
            int code = new CommandLine.RunLast().execute(parsed);
            terminal.confirmOutput();
            return code;
        } catch (BadInputException | OperationException e) {
            return failure(terminal, "", e);
        }
    }

    /** The command classes to load: only the named one unless it needs the others, since reflection slows start-up. */
    private static List<Class<?>> needed(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getSimpleName().equals(StringUtils.capitalize(args[0]) + "Command")
                        && type != CommandLine.HelpCommand.class)
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    /** The exit code for a failure, which is told in one line. Only a fault in Bugcast itself shows its stack. */
    static int failure(Terminal terminal, String project, Exception e) {
        String start = "bugcast: " + (project.isEmpty() ? "" : project + ": ");
        if (e instanceof BadInputException || e instanceof OperationException) {
            terminal.say(start + e.getMessage());
        } else {
            terminal.say(start + "This is a fault in Bugcast itself. Please report it with these lines.");
            e.printStackTrace(terminal.err());
        }
        return e instanceof BadInputException ? BAD_INPUT : FAILED;
    }

    private static int badArguments(Terminal terminal, CommandLine.ParameterException e) {
        terminal.say("bugcast: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
        terminal.say("See \"" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
        return BAD_INPUT;
    }

    static final class VersionText implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Bugcast " + Product.VERSION};
        }
    }

    @Command(name = "completion")
    static final class Completion extends AutoComplete.GenerateCompletion {}
}
