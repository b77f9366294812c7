package dev.bugcast.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Progress;
import dev.bugcast.Sleeper;
import java.io.BufferedReader;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The process's surroundings, so that tests can bring their own.
 *
 * @param console present when a person is at the keyboard
 */
public record Terminal(
        BufferedReader in,
        PrintWriter out,
        PrintWriter err,
        @Nullable Console console,
        Map<String, String> variables,
        Environment environment) {
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal up to Java 21, and again from 25.
    public static Terminal system() {
        Console console = System.console();
        // Pipes and files always get UTF-8, whatever the machine's locale.
        Charset charset = console == null ? UTF_8 : console.charset();
        PrintWriter err =
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), charset), true);
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, charset)),
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset), true),
                err,
                console,
                System.getenv(),
                new Environment(
                        Clock.systemUTC(),
                        Sleeper.REAL,
                        new Random(),
                        console == null ? new ProgressLines(err::println) : new ProgressBars()));
    }

    public void print(String line) {
        out.println(line);
    }

    public void print(JsonNode json) {
        out.println(Json.write(json));
    }

    /**
     * Throws if anything that was printed did not arrive. A PrintWriter keeps that to itself, and forgets the cause.
     */
    public void confirmOutput() {
        if (out.checkError()) {
            throw new OperationException("Standard output could not be written, so the result is lost or cut short."
                    + " Its disk may be full, or its pipe closed.");
        }
    }

    /** Writes to standard error, which takes everything but results. */
    public void say(String line) {
        err.println(line);
    }

    public Instant now() {
        return environment.clock().instant();
    }

    /** Works on several items at once, and shows how far it has come. */
    public <T, R> List<R> inParallel(String name, List<T> items, Function<T, R> work) {
        try (Progress.Task task = environment.progress().start(name, items.size())) {
            return items.parallelStream()
                    .map(work)
                    .peek(done -> task.advance(1))
                    .toList();
        }
    }
}
