package dev.bugcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.cli.options.FileOptions;
import dev.bugcast.cli.options.FormatOption;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.config.Zones;
import dev.bugcast.files.InputFile;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.sandbox.SandboxSite;
import dev.bugcast.sandbox.SimulatedShop;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sandbox")
final class SandboxCommand extends Subcommand implements Runnable {
    private static final int MOST_SIMULATED = 200_000;

    @Parameters(paramLabel = "FILE", descriptionKey = "files")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--port", paramLabel = "N")
    private int port = 8990;

    @Option(names = "--flavor", paramLabel = "cloud|data-center")
    private JiraConfig.Flavor flavor = JiraConfig.Flavor.CLOUD;

    @Option(names = "--token", paramLabel = "TEXT")
    private @Nullable String token;

    @Option(names = "--seed", paramLabel = "N")
    private long seed = 1;

    @Option(names = "--bugs", paramLabel = "N")
    private int bugs = SimulatedShop.USUAL_BUGS;

    @Option(names = "--time-zone", paramLabel = "ID")
    private String zone = "UTC";

    @Mixin
    private FileOptions reading;

    @Mixin
    private FormatOption format;

    @Override
    public void run() {
        Clock clock = environment().clock();
        SandboxSite site = new SandboxSite(flavor, clock);
        if (files.isEmpty()) {
            if (bugs < 1 || bugs > MOST_SIMULATED) {
                throw new BadInputException("--bugs must be from 1 to " + MOST_SIMULATED + ".");
            }
            site.load(SimulatedShop.history(LocalDate.now(clock), bugs, seed), clock.instant());
        } else {
            load(site);
        }
        SandboxServer server = new SandboxServer(site, Typed.port(port), "", token);
        if (format.isJson()) {
            ObjectNode json = Json.object().put("url", server.url().toString());
            terminal().print(json.<JsonNode>set("projects", Json.array(site.projectKeys())));
        } else {
            String projects = (files.isEmpty() ? "the simulated project " : "") + String.join(", ", site.projectKeys());
            String login = token == null ? "and any token" : "with the token that you gave";
            terminal().print("The sandbox Jira is at " + server.url() + " with " + projects + ".");
            terminal().print("Any user " + login + " may log in. Stop it with Ctrl-C.");
        }
        awaitStop(server::close);
    }

    private void load(SandboxSite site) {
        ZoneId fileZone = Zones.parse(zone);
        if (!(reading.read(files, Settings.DEFAULT, fileZone, terminal()) instanceof InputFile.Export export)) {
            throw new BadInputException(files.get(0) + " is a series file. The sandbox takes Jira exports.");
        }
        List<Version> versions = reading.versions(Settings.DEFAULT, fileZone);
        export.byProject()
                .forEach((key, issues) ->
                        site.load(new ProjectHistory(key.isEmpty() ? "BUGS" : key, issues, versions), Instant.MAX));
    }
}
