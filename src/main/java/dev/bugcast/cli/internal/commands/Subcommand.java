package dev.bugcast.cli.internal.commands;

import dev.bugcast.Environment;
import dev.bugcast.cli.internal.shared.Subject;
import dev.bugcast.cli.internal.shared.Terminal;
import picocli.CommandLine.ParentCommand;

/** What Bugcast's own commands have in common. */
abstract class Subcommand {
    @ParentCommand
    private RootCommand root;

    Terminal terminal() {
        return root.terminal;
    }

    Environment environment() {
        return terminal().environment();
    }

    /** For a command whose result has no place for them. */
    void sayWarnings(Subject.Dated subject) {
        subject.warnings().forEach(warning -> terminal().say(warning.message()));
    }
}
