package dev.bugcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.cli.options.Terminal;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Runs a command in this process, with its own input, output, clock and sleeper. */
public final class Cli {
    /** For a gate on a file whose dates are fixed. */
    public static final String ANY_AGE = "--max-age=1000000";

    private Cli() {}

    /** What a command did. {@code err} includes the log. */
    public record Result(int code, String out, String err) {
        public JsonNode json() {
            return Json.parse(succeeded().out);
        }

        public List<JsonNode> lines() {
            return succeeded().out.lines().map(Json::parse).toList();
        }

        public Result succeeded() {
            assertThat(code).as(err + out).isZero();
            return this;
        }

        /** Ends with this code and one plain message that holds these words. */
        public void refused(int expectedCode, String... words) {
            assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
            assertThat(code).as(err).isEqualTo(expectedCode);
        }
    }

    public static Result run(Object... args) {
        return run(
                new Environment(Clock.systemUTC(), duration -> {}, new Random(1), Progress.SILENT), Map.of(), "", args);
    }

    public static Result run(Environment environment, Map<String, String> variables, String input, Object... args) {
        StringWriter out = new StringWriter();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream realErr = System.err;
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            Terminal terminal = new Terminal(
                    new BufferedReader(new StringReader(input)),
                    new PrintWriter(out),
                    new PrintWriter(err, true, UTF_8),
                    null,
                    variables,
                    environment);
            int code = RootCommand.run(
                    terminal, Stream.of(args).map(Object::toString).toArray(String[]::new));
            return new Result(code, out.toString(), err.toString(UTF_8));
        } finally {
            System.setErr(realErr);
        }
    }

    /** The command as a process of its own, for signals and kills. */
    public static ProcessBuilder process(Path log, List<String> javaOptions, Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Stream.of(args).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    }
}
