package dev.bugcast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicApiTest {
    /** A list is printed by {@link PublicApi} from a release's own classes, and never edited. */
    @ParameterizedTest
    @ValueSource(strings = {"api-0.1.0.txt", "api-0.2.0.txt", "api-0.3.0.txt"})
    void aProgramWrittenAgainstAReleaseStillLinks(String list) throws Exception {
        List<String> released;
        try (InputStream in = PublicApiTest.class.getResourceAsStream(list)) {
            released = new String(in.readAllBytes(), UTF_8).lines().toList();
        }

        Set<String> now = PublicApi.of(Path.of(
                Json.class.getProtectionDomain().getCodeSource().getLocation().toURI()));

        assertThat(released).hasSizeGreaterThan(1000);
        assertThat(released.stream().filter(line -> !now.contains(line)))
                .as("gone")
                .isEmpty();
        assertThat(now.stream()
                        .filter(line -> line.endsWith(PublicApi.TO_IMPLEMENT) && !released.contains(line))
                        .filter(line -> released.stream()
                                .anyMatch(old -> old.startsWith(line.substring(0, line.indexOf(' ')) + " is an open"))))
                .as("new methods with no default")
                .isEmpty();
    }
}
