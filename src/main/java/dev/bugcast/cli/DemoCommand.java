package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Progress;
import dev.bugcast.Secret;
import dev.bugcast.cli.options.HorizonOption;
import dev.bugcast.cli.options.OutputOptions;
import dev.bugcast.cli.options.SettingFlags;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Summary;
import dev.bugcast.report.WorkWording;
import dev.bugcast.run.NightlyRun;
import dev.bugcast.run.RunRequest;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.sandbox.SandboxSite;
import dev.bugcast.sandbox.SettableClock;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.store.Database;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.connect.Trackers;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo")
final class DemoCommand extends Subcommand implements Runnable {
    /** Fixed, so that everyone sees the same demo. */
    private static final LocalDate LAST_NIGHT = LocalDate.of(2026, 3, 6);

    private static final int NIGHTS = 10;
    private static final int WEEKS_APART = 2;
    private static final LocalDate TESTING_BEGAN = LocalDate.of(2025, 9, 8);
    /** The team first means to ship too soon, and after three nights moves the date. */
    private static final LocalDate FIRST_PLAN = LocalDate.of(2025, 12, 5);

    private static final int NIGHTS_OF_FIRST_PLAN = 3;
    private static final LocalDate SECOND_PLAN = LocalDate.of(2026, 3, 9);

    private static final String REPORT = "bugcast-demo.html";

    @Option(names = "--flavor", paramLabel = "cloud|data-center")
    private JiraConfig.Flavor flavor = JiraConfig.Flavor.CLOUD;

    @Mixin
    private SettingFlags flags;

    @Mixin
    private HorizonOption horizon;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        output.check(true);
        try {
            Path folder = Files.createTempDirectory("bugcast-demo");
            try {
                play(folder);
            } finally {
                PathUtils.deleteDirectory(folder);
            }
        } catch (IOException e) {
            throw new OperationException("The demo needs a temporary folder: " + e.getMessage(), e);
        }
    }

    private void play(Path folder) {
        SettableClock clock = new SettableClock(evening(0));
        Environment environment =
                new Environment(clock, environment().sleeper(), environment().random(), Progress.SILENT);
        SandboxSite jira = new SandboxSite(flavor, clock);
        RunRequest request = new RunRequest(null, false, flags.toJson(), Typed.days(horizon.horizons), null);
        jira.load(shop(0), clock.instant());
        terminal()
                .say("Running the nightly job on a simulated project, SHOP 2.4, for one night in every " + WEEKS_APART
                        + " weeks.");
        List<ReleaseReport> releaseReports = List.of();
        try (SandboxServer server = new SandboxServer(jira, 0, "", null)) {
            Config.Project project = new Config.Project(
                    SimulatedShop.KEY,
                    Settings.DEFAULT.withFlags(Json.object().put("releases", "2.4")),
                    List.of(),
                    List.of());
            Config config = Config.of(
                    folder, JiraConfig.of(server.url(), new JiraConfig.Token("demo", new Secret("sandbox"))), project);
            Database database = Database.open(config.store(), environment.sleeper());
            Trackers.connect(config.tracker(), environment)
                    .setUp(List.of(project.key()), database.notes(Notes.SITE), false, step -> {});
            for (int night = 0; night < NIGHTS; night++) {
                clock.set(evening(night));
                jira.load(shop(night), clock.instant());
                if (night == NIGHTS_OF_FIRST_PLAN) {
                    terminal().say("  The team moves the ship day from " + FIRST_PLAN + " to " + SECOND_PLAN + ".");
                }
                NightlyRun.Result result = new NightlyRun(
                                Trackers.connect(config.tracker(), environment), database, config, project, environment)
                        .run(request, null);
                if (!result.failures().isEmpty()) {
                    throw new OperationException(result.failures().get(0));
                }
                releaseReports = result.reports();
                releaseReports.forEach(this::tell);
            }
        }
        if (!output.isJson()) {
            jira.forecastIssues().forEach(this::show);
        }
        output.report = requireNonNullElse(
                output.report,
                Files.isWritable(Path.of("."))
                        ? Path.of(REPORT)
                        : folder.resolveSibling(folder.getFileName() + ".html"));
        output.writeFiles(terminal(), releaseReports);
    }

    private static ProjectHistory shop(int night) {
        return SimulatedShop.withEarlierReleases(
                TESTING_BEGAN, night < NIGHTS_OF_FIRST_PLAN ? FIRST_PLAN : SECOND_PLAN);
    }

    private static Instant evening(int night) {
        return LAST_NIGHT
                .minusWeeks(WEEKS_APART * (NIGHTS - 1L - night))
                .atTime(23, 0)
                .toInstant(ZoneOffset.UTC);
    }

    private void tell(ReleaseReport releaseReport) {
        if (output.isJson()) {
            terminal().print(ForecastJson.of(releaseReport));
        } else {
            Summary brief = releaseReport.brief(null);
            terminal().say("  " + releaseReport.forecast().asOf() + "  " + brief.title() + ": " + brief.verdict());
            WorkWording.line(releaseReport.forecast())
                    .ifPresent(work -> terminal().say(" ".repeat(14) + work.label() + ": " + work.text()));
        }
    }

    private void show(SandboxSite.Shown issue) {
        PrintWriter out = terminal().out();
        out.println("\n" + issue.key() + " \"" + issue.summary() + "\", as it now stands in the sandbox Jira\n");
        issue.fields().forEach((name, value) -> out.printf("  %-29s %s%n", name, value.replaceFirst("\\.0$", "")));
        out.println("\nIts latest comment (of " + issue.comments().size() + "):\n");
        issue.comments()
                .get(issue.comments().size() - 1)
                .lines()
                .filter(line -> !line.isEmpty())
                .forEach(line -> out.println("  " + line));
        out.println();
    }
}
