package dev.bugcast.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.cli.Cli;
import dev.bugcast.cli.options.ProgressLines;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.store.Database;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Looking before, and the link after. */
class DryRunTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void dryRunsListWhatTheRealOnesThenDoAndWriteNothing(JiraConfig.Flavor flavor) throws IOException {
        try (Rig rig = new Rig(folder, flavor)) {
            rig.site.load(SimulatedShop.history(Rig.TODAY, 120, 1), rig.clock.instant());
            long toCreate = rig.run("setup", "--dry-run")
                    .succeeded()
                    .out()
                    .lines()
                    .filter(line -> line.startsWith("Would create"))
                    .count();
            assertThat(rig.writes()).isEmpty();
            assertThat(rig.run("setup")
                            .succeeded()
                            .out()
                            .lines()
                            .filter(line -> line.startsWith("Created"))
                            .count())
                    .isEqualTo(toCreate)
                    .isEqualTo(10);

            assertThat(said(rig, "run", "--dry-run"))
                    .contains("would create the issue \"Bugcast forecast: 2.4\"", "would add a comment");
            assertThat(rig.writes()).isEmpty();
            String link = StringUtils.substringAfter(said(rig, "run"), "published to ")
                    .lines()
                    .findFirst()
                    .orElseThrow();
            assertThat(said(rig, "run", "--dry-run"))
                    .contains("would edit its own comment on " + StringUtils.substringAfterLast(link, '/'))
                    .doesNotContain("would create", "would add");

            try (InputStream page = URI.create(link).toURL().openStream()) {
                assertThat(new String(page.readAllBytes(), UTF_8)).contains("Bugcast forecast: 2.4", "still to find");
            }
        }
    }

    private static String said(Rig rig, String... command) {
        StringJoiner lines = new StringJoiner("\n");
        rig.requests.clear();
        Cli.run(
                        new Environment(rig.clock, duration -> {}, new Random(1), new ProgressLines(lines::add)),
                        Map.of(),
                        "",
                        (Object[]) ArrayUtils.addAll(
                                command, "--config", rig.config().toString()))
                .succeeded();
        return lines.toString();
    }

    @Test
    void whatFlagsReadIsForgottenEvenIfTheirRunWasKilled() {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            rig.forecast("--dry-run", "--set", "jql=priority = Major");
            Config config = Config.read(rig.config(), Map.of());
            StoredProject stored =
                    new StoredProject(Database.open(config.store(), Sleeper.REAL), config.project("SHOP"));
            assertThat(stored.aside().lastComplete()).isEmpty();

            rig.forecast("--dry-run");
            stored.aside().copyFrom(stored.issues());
            assertThat(stored.aside().lastComplete()).isPresent();
            rig.forecast("--dry-run");

            assertThat(stored.aside().lastComplete()).isEmpty();
        }
    }

    @Test
    void aReadIntoATrialStoreKeepsTheProjectsKey() {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            rig.forecast("--dry-run");
            JsonNode underFlags = rig.forecast("--dry-run", "--set", "jql=priority = Major");
            rig.rest("PUT", "/project/SHOP/properties/bugcast.settings", "{'jql':'priority = Major'}");

            assertThat(underFlags.path("project").asText()).isEqualTo("SHOP");
            assertThat(rig.forecast("--dry-run")).isEqualTo(underFlags);
        }
    }
}
