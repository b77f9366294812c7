package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.Environment;
import dev.bugcast.OperationException;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.cli.options.Terminal;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.report.OutputFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.output.BrokenWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No output costs an input or an earlier output, and none is lost in silence. */
class OutputsTest {
    private static final String BUGS = """
            Issue key,Issue Type,Priority,Status,Created,Resolved,Affects Version/s
            A-1,Bug,Major,Closed,2026-01-05,2026-01-06,1.0
            A-2,Bug,Blocker,Open,2026-01-07,,1.0
            """;

    @TempDir
    Path folder;

    /** A word that starts with ~ is a path in the folder. */
    private String[] words(String line) {
        return Stream.of(line.split(" "))
                .map(word -> word.startsWith("~") ? folder + word.substring(1) : word)
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "issues.csv, forecast ~/issues.csv --explain ~",
        "daily.csv, gate ~/other.csv ~/daily.csv --explain ~/.",
        "issues.csv, forecast ~/other.csv --versions ~/issues.csv --explain ~/linked",
        "bugs.html, forecast ~/bugs.html --report ~/linked/bugs.html",
        "bugs.html, gate ~/bugs.html --report ~/soft.html",
        "bugs.html, backtest ~/soft.html --ship-days --report ~/hard.html",
        "bugs.html, fit ~/bugs.html --report ~/none/../soft.html",
        "dates.csv, fit ~/other.csv --versions ~/dates.csv --ranking ~/dates.csv"
    })
    void noOutputTakesThePlaceOfAnInputUnderAnyName(String input, String line) throws IOException {
        Path file = Files.writeString(folder.resolve(input), BUGS);
        Files.writeString(folder.resolve("other.csv"), BUGS);
        Files.createSymbolicLink(folder.resolve("linked"), folder);
        Files.createSymbolicLink(folder.resolve("soft.html"), file);
        Files.createLink(folder.resolve("hard.html"), file);

        Cli.run((Object[]) words(line)).refused(2, "would overwrite");

        assertThat(file).hasContent(BUGS);
    }

    @Test
    void theConfigAndTheFilesThatItNamesAreInputsToo() throws IOException {
        try (Rig rig = new Rig(folder, Flavor.CLOUD)) {
            rig.configure("  caFile: trusted.pem\nstore: issues.csv\nprojects: [SHOP]");
            Files.writeString(folder.resolve("trusted.pem"), "certificates");

            rig.run("run", "--explain", folder).refused(2, "--explain would overwrite", "issues.csv");
            for (String name : new String[] {"bugcast.yaml", "trusted.pem", "issues.csv"}) {
                rig.run("fit", "--ranking", folder.resolve(name)).refused(2, "--ranking would overwrite", name);
            }
        }
    }

    @Test
    void twoOutputsCannotShareAFile() {
        Cli.run((Object[]) words("fit ~/bugs.csv --report ~/a.html --ranking ~/./a.html"))
                .refused(2, "would both write");
    }

    @Test
    void whereOneOfSeveralFilesCannotBeWrittenAllStayAsTheyWere() throws IOException {
        Path first = Files.writeString(folder.resolve("first.csv"), "old");
        Map<Path, String> texts = new LinkedHashMap<>();
        texts.put(first, "new");
        texts.put(first.resolve("below-a-file.csv"), "new");

        assertThatThrownBy(() -> OutputFile.write(texts))
                .isInstanceOf(OperationException.class)
                .hasMessageContaining("below-a-file.csv cannot be written");

        assertThat(first).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("first.csv");
    }

    @Test
    void aFileIsReplacedInOneStepAndKeepsItsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("report.html"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.html"), file.getFileName());

        try (BufferedReader meanwhile = Files.newBufferedReader(file)) {
            OutputFile.write(link, "new");
            assertThat(meanwhile.readLine()).isEqualTo("old");
        }
        OutputFile.write(folder.resolve("fresh.html"), "new");

        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        assertThat(Files.getPosixFilePermissions(folder.resolve("fresh.html")))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("usual"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "forecast ~/bugs.csv --format json",
                "gate ~/bugs.csv --release 1.0 --as-of 2026-01-08",
                "sandbox --port 0 --bugs 1",
                "completion",
                "--version",
                "help run",
                "fit --help"
            })
    void aResultThatCannotBePrintedIsAFailure(String line) throws IOException {
        Files.writeString(folder.resolve("bugs.csv"), BUGS);
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new BufferedReader(Reader.nullReader()),
                new PrintWriter(new BrokenWriter(new IOException("No space left on device"))),
                new PrintWriter(err),
                null,
                Map.of(),
                new Environment(Clock.systemUTC(), duration -> {}, new Random(1), Progress.SILENT));

        int code = RootCommand.run(terminal, words(line));

        new Cli.Result(code, "", err.toString()).refused(1, "Standard output could not be written");
    }
}
