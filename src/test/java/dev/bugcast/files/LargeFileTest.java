package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.Fixtures;
import dev.bugcast.files.table.Source;
import dev.bugcast.files.table.Text;
import dev.bugcast.history.Issue;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of many pieces. */
class LargeFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "GB18030"})
    void noLetterOrLineEndIsLostWhereTwoPiecesMeet(String encoding) {
        Random random = new Random(1);
        List<String> parts = List.of("a", ",", "\r\n", "\r\r\n", "\rb", "e\u0301", "缺陷", "🐛");
        String saved = Stream.generate(() -> parts.get(random.nextInt(parts.size())))
                .limit(400_000)
                .collect(Collectors.joining());
        Charset charset = Charset.forName(encoding);

        String read = Text.of(Source.of(Samples.write(folder, saved.getBytes(charset))), charset)
                .content();

        assertThat(read.equals(saved.replaceAll("\r*\n|\r", "\n").replace("e\u0301", "é")))
                .isTrue();
    }

    @Test
    void aCodePageThatShowsOnlyAtTheEndIsStillNoticed() {
        String rows = IntStream.range(1, 6000)
                .mapToObj(i -> "A-" + i + ",Bug,2025-03-01 10:00,Shop\n")
                .collect(Collectors.joining());
        Path file = Samples.write(
                folder,
                ("Issue key,Issue Type,Created,Component/s\n" + rows + "A-0,Bug,2025-03-01 10:00,Café\nTotal\n")
                        .getBytes(Charset.forName("windows-1252")));

        List<Issue> issues = ((InputFile.Export) InputFile.read(List.of(file), Fixtures.PLAIN_FILE, false)).issues();

        assertThat(issues)
                .hasSize(6000)
                .last()
                .extracting(issue -> issue.triage().components())
                .isEqualTo(List.of("Café"));
    }

    @Test
    void anOpenQuoteIsNamedByTheLineOnWhichItsRowStarts() {
        Path file = Samples.write(
                folder, "Summary,Created~\"two~lines\" more,2025-03-01~~\"open,2025-03-02~last,2025-03-03~");

        assertThatThrownBy(() -> Samples.read(file)).hasMessageContaining("line 5: a quote is never closed");
    }

    @Test
    void anOpenQuoteInALargeFileIsNamedWithoutHoldingTheRest() {
        Path file = Samples.write(
                folder,
                ("Issue key,Created\nA-1,2025-03-01\nA-2,\"" + "2025-03-01\n".repeat(1_600_000)).getBytes(UTF_8));

        assertThatThrownBy(() -> InputFile.read(List.of(file), Fixtures.PLAIN_FILE, false))
                .hasMessageContaining("line 3: a quote is never closed, or the row is past the limit");
    }
}
