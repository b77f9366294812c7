package dev.bugcast;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.cli.Cli;
import dev.bugcast.report.OutputFile;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SettableClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A config that points at some tracker, a clock, and a record of everything that passes between them. */
public abstract class Rehearsal implements AutoCloseable {
    public static final LocalDate TODAY = LocalDate.of(2026, 3, 6);

    public final SettableClock clock = new SettableClock(TODAY.atTime(23, 0).toInstant(ZoneOffset.UTC));
    public final Path folder;
    public final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    public final AtomicLong bytes = new AtomicLong();
    public volatile SandboxServer.Interceptor fault = (request, answer) -> answer.get();
    public volatile Sleeper sleeper = duration -> {};

    protected Rehearsal(Path folder) {
        this.folder = folder;
    }

    protected abstract String trackerSection();

    @Override
    public abstract void close();

    public boolean changesSomething(String request) {
        return !request.startsWith("GET ");
    }

    /** Records a request, and lets the fault have its way with it. */
    protected Reply pass(String request, Supplier<Reply> answer) {
        requests.add(request);
        Reply reply = fault.handle(request, answer);
        bytes.addAndGet(reply.body().length);
        return reply;
    }

    public Path config() {
        return folder.resolve("bugcast.yaml");
    }

    /** Replaces all of the config but how to reach the tracker. Lines that are indented add to its section. */
    public void configure(String yaml) {
        OutputFile.write(config(), trackerSection() + yaml + "\n");
    }

    /** Runs a command, with the record of requests started afresh. */
    public Cli.Result run(Object... args) {
        requests.clear();
        bytes.set(0);
        Environment environment =
                new Environment(clock, duration -> sleeper.sleep(duration), new Random(1), Progress.SILENT);
        return Cli.run(
                environment,
                Map.of(),
                "",
                Stream.concat(Stream.of(args), Stream.of("--config", config())).toArray());
    }

    /** A nightly run's one forecast. */
    public JsonNode forecast(Object... flags) {
        return run(Stream.concat(Stream.of("run", "--format", "json"), Stream.of(flags))
                        .toArray())
                .json();
    }

    /** What a first run with an empty store would forecast now. */
    public JsonNode cleanForecast() {
        try {
            Path elsewhere = Files.createTempDirectory(folder, "clean").resolve("bugcast.yaml");
            Files.copy(config(), elsewhere);
            return Cli.run(
                            new Environment(clock, duration -> {}, new Random(1), Progress.SILENT),
                            Map.of(),
                            "",
                            "run",
                            "--dry-run",
                            "--format",
                            "json",
                            "--config",
                            elsewhere)
                    .json();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void passDays(int days) {
        clock.set(clock.instant().plus(Duration.ofDays(days)));
    }

    public List<String> writes() {
        return List.copyOf(requests).stream().filter(this::changesSomething).toList();
    }
}
