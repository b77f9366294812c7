package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.store.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfiguredTestRunsTest {
    @TempDir
    Path folder;

    private static JsonNode night(Rig rig, Object... more) {
        return rig.run(Stream.concat(Stream.of("run", "--format", "json"), Stream.of(more))
                        .toArray())
                .lines()
                .get(0);
    }

    @Test
    void runsAreEffortInTheNightAndItsReportAndALostFileIsADoubt() throws IOException {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            Path runs = Files.createDirectory(folder.resolve("runs")).resolve("week.csv");
            Files.writeString(runs, "Date,Tester\n" + Rig.TODAY.minusDays(1) + ",newcomer\n");
            int withFlag = night(rig, "--dry-run", "--tests", runs)
                    .at("/effort/personDays")
                    .asInt();
            int without = night(rig, "--dry-run").at("/effort/personDays").asInt();
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], testRuns: ['runs/*.csv']}]");

            assertThat(night(rig).at("/effort/personDays").asInt())
                    .isEqualTo(without + 1)
                    .isEqualTo(withFlag);
            rig.run("forecast", "--report", runs.resolveSibling("week.csv")).refused(2, "would overwrite");

            Files.delete(runs);
            Config config = Config.read(rig.config(), Map.of());
            assertThat(new Reports(config, Database.open(config.store(), Sleeper.REAL)).html("SHOP", "2.4"))
                    .get()
                    .asString()
                    .contains((without + 1) + " person-days, by");
            JsonNode lost = night(rig, "--dry-run");
            assertThat(lost.at("/evidence/doubts").toString()).contains("unread-test-runs");
            assertThat(lost.path("warnings").toString()).contains("*.csv").doesNotContain(folder.toString());
        }
    }
}
