package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.cli.options.HorizonOption;
import dev.bugcast.cli.options.OutputOptions;
import dev.bugcast.cli.options.SettingFlags;
import dev.bugcast.cli.options.ShipOnOption;
import dev.bugcast.cli.options.TestsOption;
import dev.bugcast.cli.options.TimeOptions;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.config.Config;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.run.NightlyRun;
import dev.bugcast.run.RunLog;
import dev.bugcast.run.RunQueue;
import dev.bugcast.run.RunRequest;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.connect.TrackerPool;
import dev.bugcast.tracker.connect.Trackers;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run")
final class RunCommand extends Subcommand implements Callable<Integer> {

    @Mixin
    private ConfigOptions configOptions;

    @Option(names = "--dry-run")
    private boolean dryRun;

    @Mixin
    private TimeOptions time;

    @Mixin
    private TestsOption tests;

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
        Config file = configOptions.read(terminal());
        Config config = file.withZone(time.zone(file.zone()));
        List<Config.Project> projects = tests.projects(configOptions, config, terminal());
        RunRequest request = new RunRequest(
                time.asOf == null ? null : Typed.date("--as-of", time.asOf),
                dryRun,
                flags.toJson(config.tracker().kind()),
                Typed.days(horizon.horizons),
                shipOn.date());
        output.check(true);
        Database database = Database.open(config.store(), environment().sleeper());
        // The first login comes before any project, so that a refused one is tried only once.
        TrackerPool trackers = new TrackerPool(environment().clock());
        Supplier<Tracker> connect = () -> Trackers.connect(config.tracker(), environment());
        // Only a plain run's failure is logged for the status pages: not a dry run's, or one with a date or flags.
        boolean nightly = !dryRun && request.asOf() == null && request.flags().isEmpty();
        BiConsumer<Config.Project, String> log = (project, reason) -> {
            if (nightly) {
                logFailure(new RunLog(database, project.key()), reason);
            }
        };
        try {
            trackers.with(connect, Tracker::login);
        } catch (OperationException | BadInputException e) {
            projects.forEach(project -> log.accept(project, reason(e)));
            throw e;
        }
        try (RunQueue queue = new RunQueue(
                projects,
                requireNonNullElse(config.parallelProjects(), 1),
                project -> trackers.with(
                        connect,
                        tracker -> new NightlyRun(tracker, database, config, project, environment())
                                .run(request, null)))) {
            return report(projects, queue, log);
        }
    }

    private int report(List<Config.Project> projects, RunQueue queue, BiConsumer<Config.Project, String> log) {
        List<String> reasons = new ArrayList<>();
        List<ReleaseReport> releaseReports = new ArrayList<>();
        SortedSet<Integer> failures = new TreeSet<>();
        boolean ranAny = false;
        for (Config.Project project : projects) {
            try {
                NightlyRun.Result result = queue.next();
                ranAny = true;
                result.reports()
                        .forEach(releaseReport -> output.print(terminal(), releaseReport, releaseReport.summary()));
                releaseReports.addAll(output.wantsFiles() ? result.reports() : List.of());
                result.failures()
                        .forEach(failure -> failures.add(
                                RootCommand.failure(terminal(), project.key(), new OperationException(failure))));
                if (!result.failures().isEmpty()) {
                    String reason = String.join(" ", result.failures());
                    log.accept(project, reason);
                    reasons.add(project.key() + ": " + reason);
                }
            } catch (RuntimeException e) {
                if (e instanceof TrackerException failure && failure.isRefusedLogin()) {
                    projects.subList(projects.indexOf(project), projects.size())
                            .forEach(left -> log.accept(left, reason(e)));
                    return RootCommand.failure(terminal(), "", e);
                }
                log.accept(project, reason(e));
                reasons.add(project.key() + ": " + reason(e));
                failures.add(RootCommand.failure(terminal(), project.key(), e));
            }
        }
        if (!releaseReports.isEmpty()) {
            output.writeFiles(terminal(), releaseReports, reasons);
        }
        // Exit code 2 promises that nothing was done.
        return failures.isEmpty() ? RootCommand.DONE : (ranAny ? RootCommand.FAILED : failures.first());
    }

    private static String reason(RuntimeException e) {
        return e instanceof OperationException || e instanceof BadInputException
                ? String.valueOf(e.getMessage())
                : "A fault in Bugcast itself: " + e.getClass().getSimpleName();
    }

    private void logFailure(RunLog log, String reason) {
        try {
            log.failed(reason);
        } catch (OperationException storeIsDown) {
            RootCommand.failure(terminal(), log.project(), storeIsDown);
        }
    }
}
