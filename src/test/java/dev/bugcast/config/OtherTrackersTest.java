package dev.bugcast.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherTrackersTest {
    private static final String REDMINE = "redmine: {url: 'https://r.example.com', token: k}";
    private static final String GITHUB = "github: {token: t}";

    @TempDir
    Path folder;

    private Config read(String yaml) {
        OutputFile.write(
                folder.resolve("c.yaml"),
                yaml.replace("REDMINE", REDMINE).replace("GITHUB", GITHUB).replace('~', '\n'));
        return Config.read(folder.resolve("c.yaml"), Map.of());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "projects: [a]|names no tracker",
                "REDMINE~GITHUB~projects: [a]|line 2: github cannot be used together with redmine",
                "REDMINE~projects: [{key: shop, jql: a = b}]|line 2: projects.jql cannot be used "
                        + "with Redmine, which has no JQL. Choose the bugs with issueTypes",
                "GITHUB~defaults: {effortJql: a = b}~projects: [a/b]|set effortFrom to everyone",
                "GITHUB~projects: [{key: a/b, releaseField: versions}]|its milestone",
                "REDMINE~projects: [{key: shop, releaseField: versions}]|name a custom field",
                "REDMINE~projects: [{key: shop, issue: SHOP-1}]|an issue's number",
                "github: {token: t, user: me}~projects: [a/b]|github.user is not a setting",
                "GITHUB~projects: [a/b, A/B]|twice",
                "GITHUB~projects: [shop]|such as example/shop",
                "GITHUB~projects: [a/..]|such as example/shop",
                "GITHUB~projects: [../b]|such as example/shop",
                "GITHUB~projects: ['a/b?c=d']|such as example/shop",
                "REDMINE~projects: [a/../b]|identifier"
            })
    void whatATrackerCannotHonourIsAnErrorThatSaysWhatToUse(String yaml, String words) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({
        "https://github.com, https://api.github.com",
        "https://api.github.com/, https://api.github.com",
        "https://acme.ghe.com, https://api.acme.ghe.com",
        "https://git.example.com, https://git.example.com/api/v3",
        "https://git.example.com/api/v3, https://git.example.com/api/v3"
    })
    void gitHubsApiFollowsFromEitherOfItsAddresses(String url, String api) {
        assertThat(((GitHubConfig) read("github: {token: t, url: '" + url + "'}~projects: [a/b]")
                                .tracker())
                        .apiUrl())
                .hasToString(api);
    }

    @Test
    void theSchemaAndTheManualKnowEveryKey() throws IOException {
        JsonNode sections = Json.parse(FirstConfig.schema()).path("properties");
        String manual = Files.readString(Path.of("docs/settings.md"));

        Map.of("redmine", ConfigReader.REDMINE_KEYS, "github", ConfigReader.GITHUB_KEYS)
                .forEach((section, keys) -> assertThat(sections.path(section)
                                .path("properties")
                                .propertyStream()
                                .map(Map.Entry::getKey))
                        .containsExactlyInAnyOrderElementsOf(keys)
                        .allMatch(key -> manual.contains("`" + section + "." + key + "`")));
    }
}
