package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Progress;
import dev.bugcast.Secret;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.jira.Site;
import dev.bugcast.nightly.ProjectRun;
import dev.bugcast.nightly.RunRequest;
import dev.bugcast.publish.FieldSetup;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.Night;
import dev.bugcast.report.Story;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.sandbox.SandboxSite;
import dev.bugcast.sandbox.SettableClock;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.store.Database;
import dev.bugcast.store.Notes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "demo",
        description =
                "Watch the whole nightly job against the built-in sandbox Jira. It needs no account and no config.",
        footer = {"", "Example:", "  bugcast demo --flavor data-center --report demo.html"})
final class DemoCommand implements Runnable {
    /** Fixed, so that everyone sees the same demo. */
    private static final LocalDate LAST_NIGHT = LocalDate.of(2026, 3, 6);

    private static final int NIGHTS = 10;
    private static final String REPORT = "bugcast-demo.html";

    @ParentCommand
    private Main main;

    @Mixin
    private FlavorOption flavor;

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
        Terminal terminal = main.terminal;
        SettableClock clock = new SettableClock(evening(NIGHTS - 1));
        Environment environment = new Environment(
                clock, terminal.environment().sleeper(), terminal.environment().random(), Progress.SILENT);
        SandboxSite jira = new SandboxSite(flavor.flavor, clock);
        ProjectHistory shop = SimulatedShop.history(LAST_NIGHT, SimulatedShop.USUAL_BUGS, 1);
        RunRequest request = new RunRequest(null, false, flags.toJson(), Typed.days(horizon.horizons));
        jira.load(shop, clock.instant());
        terminal.err()
                .println("Running the nightly job on a simulated project, for one night in each of " + NIGHTS
                        + " weeks.");
        List<Story> stories = List.of();
        try (SandboxServer server = new SandboxServer(jira, 0, "", null)) {
            Config.Project project = new Config.Project(
                    SimulatedShop.KEY, Settings.DEFAULT.withFlags(Json.object().put("releases", "2.4")));
            Config config = Config.of(
                    folder, JiraConfig.of(server.url(), new JiraConfig.Token("demo", new Secret("sandbox"))), project);
            Database database = Database.open(config.store(), environment.sleeper());
            FieldSetup.run(
                    Site.connect(config.jira(), environment),
                    List.of(project.key()),
                    database.notes(Notes.SITE),
                    step -> {});
            for (int weeksBack = NIGHTS - 1; weeksBack >= 0; weeksBack--) {
                clock.set(evening(weeksBack));
                jira.load(shop, clock.instant());
                ProjectRun.Result result = new ProjectRun(
                                Site.connect(config.jira(), environment), database, config, project, environment)
                        .run(request);
                if (!result.failures().isEmpty()) {
                    throw new OperationException(result.failures().get(0));
                }
                stories = result.stories();
                stories.forEach(story -> tell(story.forecast()));
            }
        }
        if (!output.format.isJson()) {
            jira.forecastIssues().forEach(this::show);
        }
        output.report = requireNonNullElse(
                output.report,
                Files.isWritable(Path.of("."))
                        ? Path.of(REPORT)
                        : folder.resolveSibling(folder.getFileName() + ".html"));
        output.writeFiles(terminal, stories);
    }

    private static Instant evening(int weeksBack) {
        return LAST_NIGHT.minusWeeks(weeksBack).atTime(23, 0).toInstant(ZoneOffset.UTC);
    }

    private void tell(DatedForecast forecast) {
        if (output.format.isJson()) {
            main.terminal.print(ForecastJson.of(forecast));
        } else {
            String left = forecast.remaining() == null
                    ? ""
                    : ", about " + forecast.remaining().p50() + " to come";
            main.terminal
                    .err()
                    .printf(
                            Locale.ROOT,
                            "  %s  %-10s  %3d bugs found%s%n",
                            forecast.asOf(),
                            Night.of(forecast).statusWithChance(),
                            forecast.found(),
                            left);
        }
    }

    private void show(SandboxSite.Shown issue) {
        PrintWriter out = main.terminal.out();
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
