package dev.bugcast.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Postgres;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.files.TextFile;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.run.RunLog;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SimulatedRelease;
import dev.bugcast.store.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes, as processes of their own, on one real PostgreSQL. */
class ClusterTest {
    private static final List<String> PROJECTS = List.of("ONE", "TWO", "THREE");

    private final List<Process> nodes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopNodes() {
        nodes.forEach(Process::destroyForcibly);
    }

    private Rig rig(String schedule, List<String> projects) throws SQLException {
        String store = Postgres.freshSchema();
        Rig rig = new Rig(folder, Flavor.CLOUD);
        rig.site.set(Quirk.NO_ATTACHMENTS, true);
        projects.forEach(key -> rig.site.load(
                new ProjectHistory(
                        key,
                        SimulatedRelease.of("1.0", Rig.TODAY.minusDays(40), 60, 0.01, 3)
                                .bugs(key, 1, 40, 1),
                        List.of()),
                rig.clock.instant()));
        rig.configure("store: '" + store + "'\nschedule: '" + schedule + "'\nprojects: " + projects);
        return rig;
    }

    private void startNode(Rig rig) throws IOException {
        nodes.add(Cli.process(
                        folder.resolve(nodes.size() + ".log"),
                        List.of("-XX:TieredStopAtLevel=1"),
                        "serve",
                        "--port",
                        0,
                        "--config",
                        rig.config())
                .start());
    }

    private String log(int node) {
        return TextFile.read(folder.resolve(node + ".log"), 1, null);
    }

    @Test
    void eachProjectRunsOnceEachTime() throws Exception {
        try (Rig rig = rig("0/4 * * * * ?", PROJECTS)) {
            Map<String, Integer> runsByProject = new ConcurrentHashMap<>();
            rig.fault = (request, answer) -> {
                if (request.endsWith("/properties/bugcast.settings")) {
                    runsByProject.merge(request, 1, Integer::sum);
                }
                return answer.get();
            };
            long firstPeriod = Instant.now().getEpochSecond() / 4;
            startNode(rig);
            startNode(rig);

            Rig.await("both nodes", () -> log(0).contains("Serving") && log(1).contains("Serving"));
            Rig.await(
                    "three runs of each",
                    () -> PROJECTS.stream()
                            .allMatch(key -> StringUtils.countMatches(log(0) + log(1), key + ": done") >= 3));

            List<Integer> runs = List.copyOf(runsByProject.values());
            long scheduledTimes = Instant.now().getEpochSecond() / 4 - firstPeriod;
            assertThat(runs).hasSize(3).allMatch(count -> count <= scheduledTimes);
            assertThat(rig.site.forecastIssues())
                    .hasSize(3)
                    .allMatch(issue -> issue.comments().size() == 1);
        }
    }

    /** The rows are as a node of 0.4.0 leaves them: the same, but for the job's class and the store's format. */
    @Test
    void theJobsThatAnEarlierReleaseScheduledStillFire() throws Exception {
        try (Rig rig = rig("0/3 * * * * ?", List.of("ONE"))) {
            startNode(rig);
            Rig.await("a run", () -> log(0).contains("ONE: done"));
            nodes.get(0).destroy();
            nodes.get(0).waitFor();
            try (Connection connection = DriverManager.getConnection(
                            Config.read(rig.config(), Map.of()).store().value());
                    Statement sql = connection.createStatement()) {
                assertThat(sql.executeUpdate("UPDATE qrtz_job_details SET job_class_name = "
                                + "'dev.bugcast.nightly.Schedule$ProjectJob'"))
                        .isOne();
                sql.execute("DELETE FROM bugcast_schema WHERE version = '5'");
            }

            startNode(rig);

            Rig.await("two more runs", () -> StringUtils.countMatches(log(1), "ONE: done") >= 2);
            assertThat(rig.issue().comments()).hasSize(1);
        }
    }

    @Test
    void whenANodeIsKilledInMidRunTheOtherFinishesItsWork() throws Exception {
        // The only run is the one owed at start, so nothing but recovery can finish it.
        try (Rig rig = rig("0 0 2 1 1 ? 2025,2099", List.of("ONE"))) {
            new RunLog(Database.open(Config.read(rig.config(), Map.of()).store(), Sleeper.REAL), "ONE")
                    .succeeded(Instant.parse("2024-06-01T00:00:00Z"));
            AtomicBoolean created = new AtomicBoolean();
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                if (request.matches("POST .*/issue") && !created.getAndSet(true)) {
                    Rig.await("the kill", () -> !nodes.get(0).isAlive());
                }
                return reply;
            };
            startNode(rig);
            Rig.await("the create", created::get);
            startNode(rig);
            Rig.await("the second node", () -> log(1).contains("Serving"));

            nodes.get(0).destroyForcibly();
            Rig.await("the second node's run", () -> log(1).contains("ONE: done"));

            assertThat(rig.issue().comments()).hasSize(1);
            assertThat(rig.issue().properties()).containsKey("bugcast.forecast");
        }
    }
}
