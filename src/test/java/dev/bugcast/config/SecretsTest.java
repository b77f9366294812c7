package dev.bugcast.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No slip of the fingers in a config gets a secret into an error. */
class SecretsTest {
    private static final String BLOCKS = """
            jira:
              url: https://example.com
              flavor: cloud
              token: hunter2
              timeoutSeconds: 5
              proxy: http://me:hunter2@proxy.example.com
            timeZone: UTC
            store: jdbc:postgresql://db/bugcast?password=hunter2
            schedule: 0 2 * * *
            http:
              port: 1
              token: hunter2
            defaults:
              timePause: 3
              notify:
                - format: slack
                  url: https://example.com/hunter2
            projects: [A]
            """;
    private static final String BRACES = """
            {jira: {url: https://example.com, oauth: {clientId: me, clientSecret: hunter2}, gateway: no},
             http: {port: 1, token: hunter2, host: localhost}, timeZone: UTC,
             store: "jdbc:postgresql://db/bugcast?password=hunter2",
             projects: [{key: A, timePause: 3, notify: [{url: https://example.com/hunter2, format: slack}]}]}
            """;

    @TempDir
    Path folder;

    private Config read(String yaml) throws IOException {
        return Config.read(Files.writeString(folder.resolve("c.yaml"), yaml), Map.of());
    }

    /** Each mark and space left out, doubled or typed as another, and each with one more beside it. */
    private static List<String> slips(String yaml) {
        List<String> slips = new ArrayList<>();
        for (int i = 0; i < yaml.length(); i++) {
            char typed = yaml.charAt(i);
            if (":, \n\"{}".indexOf(typed) >= 0) {
                for (String instead : List.of("", "=", ",", ";", " ", typed + " ", typed + "!", typed + "*")) {
                    slips.add(yaml.substring(0, i) + instead + yaml.substring(i + 1));
                }
            }
        }
        return slips;
    }

    @ParameterizedTest
    @ValueSource(strings = {BLOCKS, BRACES})
    void noSingleSlipShowsASecret(String yaml) throws IOException {
        read(yaml);
        List<String> errors = new ArrayList<>();
        for (String slipped : slips(yaml)) {
            try {
                read(slipped);
            } catch (BadInputException e) {
                errors.add(e.getMessage());
            }
        }
        assertThat(errors)
                .hasSizeGreaterThan(200)
                .filteredOn(error -> error.contains("hunter2"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "http: {token:hunter2}|line 2: token needs a space after its colon",
                "http:~  host: localhost~   token:hunter2|line 3: token needs a space after its colon",
                "http:~  port: 1~  token:hunter2|Each name needs a colon and a space",
                "http: {hunter2}|line 2: http holds a name that is not a setting",
                "http: {hunter2, hunter2}|is set twice",
                "http: {token: !!hunter2 a}|not valid YAML",
                "http: {token: \"\\Uhunter22\"}|not valid YAML",
                "http: {port: 1 token=hunter2}|must be a whole number",
                "http: {port: 0a1b2c3d4e5f6hunter2a7b8c9d}|must be a whole number",
                "http: {token: '${ghp_0a1B2c3D4e5F6hunter2a7B8}'}|needs the environment variable",
                "schedule: 0 2 * * password=hunter2|schedule is wrong",
                "store: host=db user=u password=hunter2|must be a file name",
                "store: u:hunter2@db/bugcast|must be a file name"
            })
    void theErrorStillSaysWhatIsWrongAndWhere(String lines, String message) {
        assertThatThrownBy(() -> read("jira: {url: 'https://example.com', token: a}\n" + lines.replace('~', '\n')
                        + "\nprojects: [A]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("c.yaml, line ", message)
                .hasMessageNotContaining("hunter2");
    }
}
