package dev.bugcast.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Postgres;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SimulatedRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * One night of {@code serve} for many small projects, on the PostgreSQL in BUGCAST_TEST_POSTGRES, with a sandbox that
 * takes 50 ms for each request.
 */
final class ManyProjectsBenchmark {
    private static final int BUGS = 60;
    private static final Duration LATENCY = Duration.ofMillis(50);

    /** For the nodes to start before their night does. */
    private static final Duration HEAD_START = Duration.ofSeconds(30);

    private final Rig rig;
    private final List<String> keys;
    private final String store;

    private ManyProjectsBenchmark(Rig rig, int projects) throws SQLException {
        this.rig = rig;
        this.keys = IntStream.range(0, projects).mapToObj(i -> "P" + i).toList();
        this.store = Postgres.freshSchema();
    }

    public static void main(String[] args) throws Exception {
        Path folder = Files.createTempDirectory("bugcast-many");
        try (Rig rig = new Rig(folder, JiraConfig.Flavor.CLOUD)) {
            new ManyProjectsBenchmark(rig, ScaleBenchmark.sizes(args, 300)[0]).measure();
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private void measure() throws Exception {
        rig.clock.set(Instant.now());
        for (String key : keys) {
            rig.site.load(
                    new ProjectHistory(
                            key,
                            SimulatedRelease.of("1.0", LocalDate.now().minusDays(85), BUGS, 0.0042, 6)
                                    .bugs(key, 1, 84, key.hashCode()),
                            List.of()),
                    rig.clock.instant());
        }
        configure(8, Instant.now().minusSeconds(60));
        rig.run("setup").succeeded();
        Launched.of(rig.folder, "run", "--config", rig.config().toString());
        rig.fault = (request, answer) -> {
            Sleeper.REAL.sleep(LATENCY);
            return answer.get();
        };
        System.out.println("nodes  at once  seconds  requests a project  CPU seconds a project");
        int night = 0;
        for (int atOnce : List.of(2, 8)) {
            for (int nodes : List.of(1, 2)) {
                night(++night, nodes, atOnce);
            }
        }
    }

    private void configure(int atOnce, Instant night) {
        rig.configure("store: '%s'\nparallelProjects: %d\nschedule: '%s'\nprojects: %s"
                .formatted(
                        store,
                        atOnce,
                        DateTimeFormatter.ofPattern("s m H d M ? u")
                                .withZone(ZoneOffset.UTC)
                                .format(night),
                        keys));
    }

    /** Each project has one new bug, so that each has something to write. */
    private void night(int number, int nodes, int atOnce) throws Exception {
        rig.clock.set(Instant.now());
        keys.forEach(key -> rig.file(key + "-" + (1000 + 2 * number), "1.0", "tester-1"));
        Instant start = Instant.now().plus(HEAD_START).truncatedTo(ChronoUnit.SECONDS);
        configure(atOnce, start);
        rig.requests.clear();
        List<Path> logs = IntStream.range(0, nodes)
                .mapToObj(node -> rig.folder.resolve("node-" + node))
                .toList();
        List<Process> running = new ArrayList<>();
        try {
            for (Path log : logs) {
                running.add(Launched.start(
                        log, "serve", "--port", "0", "--config", rig.config().toString()));
            }
            while (done(logs) < keys.size()) {
                assertThat(running).as(Files.readString(logs.get(0))).allMatch(Process::isAlive);
                Sleeper.REAL.sleep(Duration.ofMillis(250));
            }
            double cpu = running.stream()
                            .mapToLong(node ->
                                    node.info().totalCpuDuration().orElseThrow().toMillis())
                            .sum()
                    / 1000.0;
            System.out.printf(
                    Locale.ROOT,
                    "%5d  %7d  %7d  %18d  %21.2f%n",
                    nodes,
                    atOnce,
                    Duration.between(start, Instant.now()).toSeconds(),
                    rig.requests.size() / keys.size(),
                    cpu / keys.size());
        } finally {
            running.forEach(node -> node.toHandle().destroy());
            running.forEach(node -> node.onExit().join());
        }
    }

    private static long done(List<Path> logs) throws IOException {
        long done = 0;
        for (Path log : logs) {
            String text = Files.readString(log);
            assertThat(text).doesNotContain("ERROR");
            done += StringUtils.countMatches(text, ": done.");
        }
        return done;
    }
}
