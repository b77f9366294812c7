package dev.bugcast.cli;

import dev.bugcast.config.Config;
import dev.bugcast.jira.Site;
import dev.bugcast.publish.FieldSetup;
import dev.bugcast.store.Database;
import dev.bugcast.store.Lock;
import dev.bugcast.store.Notes;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "setup",
        description = "Create Bugcast's fields in Jira. It takes a Jira admin, and may be run twice.",
        footer = {"", "Example:", "  JIRA_TOKEN=<an admin's token> bugcast setup"})
final class SetupCommand implements Runnable {
    @ParentCommand
    private Main main;

    @Mixin
    private ConfigOptions options;

    @Override
    public void run() {
        Terminal terminal = main.terminal;
        Config config = options.read(terminal);
        List<String> projects =
                options.projects(config).stream().map(Config.Project::key).toList();
        Database database = Database.open(config.store(), terminal.environment().sleeper());
        Site site = Site.connect(config.jira(), terminal.environment());
        Lock lock = database.lock("_setup", terminal.environment().sleeper());
        try (lock) {
            FieldSetup.run(site, projects, database.notes(Notes.SITE), terminal.out()::println);
        }
    }
}
