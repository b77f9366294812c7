package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.config.Config;
import dev.bugcast.files.FileGlob;
import dev.bugcast.report.Explanation;
import dev.bugcast.report.OutputFile;
import dev.bugcast.store.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The files that a command line names. Each is an input, unless its option is one of {@link #OUTPUTS}. */
record NamedFiles(ParseResult command, Map<String, String> variables) {
    /** The files that each option has a command write. */
    static final Map<String, Function<Path, List<Path>>> OUTPUTS =
            Map.of("--report", List::of, "--ranking", List::of, "--explain", Explanation::files);

    private static final String CONFIG = "--config";

    private record Output(String option, Path file) {}

    /** Throws for an output that cannot be written, or would take the place of an input or of another output. */
    void check() {
        List<Output> outputs = outputs();
        List<Path> inputs = outputs.isEmpty() ? List.of() : inputs();
        for (Output output : outputs) {
            for (Path input : inputs) {
                if (isSame(output.file(), input)) {
                    throw new BadInputException(output.option() + " would overwrite " + input
                            + ", which is being read. Give it another place.");
                }
            }
            for (Output other : outputs) {
                if (!other.equals(output) && isSame(output.file(), other.file())) {
                    throw new BadInputException(
                            output.option() + " and " + other.option() + " would both write " + output.file() + ".");
                }
            }
            OutputFile.check(output.file());
        }
    }

    private List<Output> outputs() {
        List<Output> outputs = new ArrayList<>();
        for (OptionSpec option : command.matchedOptionsSet()) {
            Function<Path, List<Path>> written = OUTPUTS.get(option.longestName());
            if (written != null) {
                written.apply(option.getValue()).forEach(file -> outputs.add(new Output(option.longestName(), file)));
            }
        }
        return outputs;
    }

    private List<Path> inputs() {
        Stream<Path> named = command.matchedArgs().stream()
                .filter(arg -> !(arg instanceof OptionSpec option && OUTPUTS.containsKey(option.longestName())))
                .flatMap(NamedFiles::paths);
        return Stream.concat(named, ofTheConfig().stream()).toList();
    }

    private static Stream<Path> paths(ArgSpec arg) {
        Object value = arg.getValue();
        Stream<?> values = value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value);
        return values.filter(Path.class::isInstance).map(Path.class::cast);
    }

    /** The config file and the files that it names. A piped config is skipped, since it can be read only once. */
    private List<Path> ofTheConfig() {
        Path file = command.matchedOptionValue(CONFIG, Path.of(ConfigOptions.USUAL_FILE));
        if (command.commandSpec().findOption(CONFIG) == null || !Files.isRegularFile(file)) {
            return List.of();
        }
        List<Path> files = new ArrayList<>(List.of(file));
        try {
            Config config = Config.readWithoutTokens(file, variables);
            files.addAll(Database.files(config.store()));
            Stream.ofNullable(config.tracker().caFile()).forEach(files::add);
            config.projects()
                    .forEach(project -> project.testRuns().forEach(pattern -> files.addAll(matching(pattern))));
        } catch (BadInputException broken) {
            // A command that needs the config says what is wrong with it, and writes nothing.
        }
        return files;
    }

    private static List<Path> matching(String pattern) {
        try {
            return FileGlob.files(pattern);
        } catch (BadInputException noneToOverwrite) {
            return List.of();
        }
    }

    /**
     * Whether two paths name one file, also through symbolic or hard links, or a missing folder as in new/../bugs.csv.
     */
    private static boolean isSame(Path one, Path other) {
        return isSameFile(one, other)
                || isSameFile(
                        one.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException oneIsMissing) {
            return false;
        }
    }
}
