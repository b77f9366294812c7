package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.bugcast.BadInputException;
import dev.bugcast.cli.Cli;
import dev.bugcast.history.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionsFileTest {
    private static final String BUGS = "Issue key,Issue Type,Priority,Status,Created,Affects Version/s,Fix Version/s\n"
            + "A-1,Bug,Blocker,Open,2024-06-13,1.0,\nA-2,Bug,Minor,Open,2025-06-13,2.0,2.0\n";

    @TempDir
    Path folder;

    private List<Version> read(String content) {
        return VersionsFile.read(
                Samples.write(folder, content.replace('\'', '"')), Samples.options(ReadOptions.Hints.NONE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v1.0 2025-01-06~v2.0-rc1 2025-03-01~nightly 2025-03-02",
                "v1.0,2025-01-06T10:00:00+01:00",
                "2025-01-06 10:00:00 +0100\trefs/tags/v1.0",
                "v1.0 Mon Jan 6 10:00:00 2025 +0100",
                "Mon, 6 Jan 2025 10:00:00 +0100 | v1.0",
                "2025-02-06 10:00:00 +0100  (HEAD -> main)~2025-01-06 10:00:00 +0100  (tag: "
                        + "v1.0, origin/1.x)~2024-01-06 10:00:00 +0100",
                "First of 2\tLatest\tv1.0\t2025-01-06T10:00:00Z~Next\tPre-release\tv2.0\t2025-03-06T10:00:00Z",
                "[{'name':'First','tagName':'v1.0','publishedAt':'2025-01-06T10:00:00Z'},"
                        + "{'tagName':'v2.0','isPrerelease':true,'publishedAt':'2025-03-06T10:00:00Z'}]",
                "[{'id':'1','name':'v1.0','released':true,'archived':false,'releaseDate':'2025-01-06'}]",
                "{'isLast':true,'values':[{'name':'v1.0','released':true,'releaseDate':'2025-01-06'}]}",
                "Version;Date~v1.0;2025-01-06"
            })
    void eachToolsListGivesWhatHasShipped(String content) {
        assertThat(read(content)).containsExactly(new Version("v1.0", LocalDate.of(2025, 1, 6), true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'tagName':'2.0','isDraft':true,'publishedAt':'0001-01-01T00:00:00Z',"
                        + "'createdAt':'2025-01-06T10:00:00Z'}]",
                "[{'name':'2.0','released':false,'releaseDate':'2025-01-06'}]",
                "Version,Status,Release date~2.0,Unreleased,2025-01-06"
            })
    void aDraftOrAnOverdueVersionHasNotShipped(String content) {
        assertThat(read(content)).extracting(Version::name, Version::released).containsExactly(tuple("2.0", false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"v1.0~v2.0", "v1.0 2025-01-06~v2.0", "Title,Due~2.0,2025-01-06", "[{'tagName':'v1.0'}]"})
    void aListThatDoesNotSayWhenEachShippedIsRefusedWithTheCommand(String content) {
        assertThatThrownBy(() -> read(content))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(".*(git tag|gh release).*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.0", "v1.0", "release-1.0.0", "rel/release-1.0", "shop-1.0"})
    void theVerdictAsksForTheFileAndATagClearsTheOldBug(String tag) throws IOException {
        Path bugs = Files.writeString(folder.resolve("bugs.csv"), BUGS);
        Path tags = Samples.write(folder, tag + " 2025-01-06");

        assertThat(StringUtils.substringBefore(
                        Cli.run("forecast", bugs, "--release", "2.0").out(), "Details"))
                .contains("A-1", "--versions");
        assertThat(StringUtils.substringBefore(
                        Cli.run("forecast", bugs, "--release", "2.0", "--versions", tags)
                                .succeeded()
                                .out(),
                        "Details"))
                .doesNotContain("A-1", "--versions");
    }
}
