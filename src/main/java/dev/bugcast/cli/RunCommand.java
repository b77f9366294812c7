package dev.bugcast.cli;

import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.Site;
import dev.bugcast.nightly.ProjectRun;
import dev.bugcast.nightly.RunRequest;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "run",
        description = "Read Jira, forecast, and write the answer back, once.",
        footer = {"", "Example:", "  bugcast run --project SHOP --dry-run --report shop.html"})
final class RunCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Mixin
    private ConfigOptions configOptions;

    @Option(names = "--dry-run", description = "Print the same forecasts, and change nothing in Jira.")
    private boolean dryRun;

    @Mixin
    private TimeOptions time;

    @Mixin
    private SettingFlags flags;

    @Mixin
    private ShipOnOption shipOn;

    @Mixin
    private HorizonOption horizon;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        Terminal terminal = main.terminal;
        Config file = configOptions.read(terminal);
        Config config = file.withZone(time.zone(file.zone()));
        List<Config.Project> projects = configOptions.projects(config);
        RunRequest request = new RunRequest(
                time.asOf == null ? null : Typed.date("--as-of", time.asOf),
                dryRun,
                flags.toJson(),
                Typed.days(horizon.horizons),
                shipOn.date());
        output.check(true);
        Database database = Database.open(config.store(), terminal.environment().sleeper());
        Site site = Site.connect(config.jira(), terminal.environment());
        List<Story> stories = new ArrayList<>();
        SortedSet<Integer> failures = new TreeSet<>();
        boolean ranAny = false;
        for (Config.Project project : projects) {
            try {
                ProjectRun.Result result =
                        new ProjectRun(site, database, config, project, terminal.environment()).run(request);
                ranAny = true;
                result.stories().forEach(story -> output.print(terminal, story));
                stories.addAll(output.wantsFiles() ? result.stories() : List.of());
                result.failures()
                        .forEach(failure ->
                                failures.add(Main.failure(terminal, project.key(), new OperationException(failure))));
            } catch (JiraException.LoginRefused e) {
                return Main.failure(terminal, e);
            } catch (RuntimeException e) {
                failures.add(Main.failure(terminal, project.key(), e));
            }
        }
        if (!stories.isEmpty()) {
            output.writeFiles(terminal, stories);
        }
        // Exit code 2 promises that nothing was done.
        return failures.isEmpty() ? Main.DONE : (ranAny ? Main.FAILED : failures.first());
    }
}
