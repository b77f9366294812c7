package dev.bugcast.cli.internal.commands;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.cli.internal.shared.ConfigOptions;
import dev.bugcast.cli.internal.shared.ProgressLines;
import dev.bugcast.cli.internal.shared.Typed;
import dev.bugcast.config.Config;
import dev.bugcast.nightly.Service;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "serve",
        description = "Run on the schedule, with reports, /healthz and /metrics over HTTP.",
        footer = {"", "Example:", "  bugcast serve --config /etc/bugcast/bugcast.yaml"})
final class ServeCommand implements Runnable {
    @ParentCommand
    private RootCommand root;

    @Option(names = "--config", paramLabel = "FILE", description = "The config file. Default: ${DEFAULT-VALUE}.")
    private Path file = Path.of(ConfigOptions.USUAL_FILE);

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description =
                    "Where to listen. Any address but loopback needs http.token. Default: http.host, or 127.0.0.1.")
    private @Nullable String host;

    @Option(names = "--port", paramLabel = "N", description = "Default: http.port, or 8642. 0 takes any free port.")
    private @Nullable Integer port;

    @Override
    public void run() {
        Config config = Config.read(file, root.terminal.variables());
        Config.Http http = new Config.Http(
                requireNonNullElse(host, config.http().host()),
                Typed.port(requireNonNullElse(port, config.http().port())),
                config.http().token());
        Environment outside = root.terminal.environment();
        Service service = new Service(
                config,
                http,
                new Environment(
                        outside.clock(),
                        outside.sleeper(),
                        outside.random(),
                        new ProgressLines(LoggerFactory.getLogger(ServeCommand.class)::info)));
        UntilStopped.await(service::close);
    }
}
