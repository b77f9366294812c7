package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.Progress;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.cli.options.ProgressLines;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.config.Config;
import dev.bugcast.serve.Service;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve")
final class ServeCommand extends Subcommand implements Runnable {

    @Option(names = "--config", paramLabel = "FILE")
    private Path file = Path.of(ConfigOptions.USUAL_FILE);

    @Option(names = "--host", paramLabel = "ADDRESS")
    private @Nullable String host;

    @Option(names = "--port", paramLabel = "N")
    private @Nullable Integer port;

    @Override
    public void run() {
        Config config = Config.read(file, terminal().variables());
        Config.Http http = new Config.Http(
                requireNonNullElse(host, config.http().host()),
                Typed.port(requireNonNullElse(port, config.http().port())),
                config.http().token());
        Environment outside = environment();
        Progress log = new ProgressLines(LoggerFactory.getLogger(ServeCommand.class)::info);
        Service service =
                new Service(config, http, new Environment(outside.clock(), outside.sleeper(), outside.random(), log));
        awaitStop(service::close);
    }
}
