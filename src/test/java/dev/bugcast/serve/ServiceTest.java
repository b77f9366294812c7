package dev.bugcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.files.TextFile;
import dev.bugcast.run.RunLog;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.store.Database;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceTest {
    private static final String PROJECTS = "projects: [{key: SHOP, releases: ['2.4']}]";

    /** Quartz runs on the real clock, so a schedule that never comes leaves only the run at start. */
    private static final String NEVER_SOON = "schedule: '0 0 2 1 1 ? 2025,2026,2098,2099'\n";

    @TempDir
    Path folder;

    private static Service start(Rig rig, Clock clock) {
        Config config = Config.read(rig.config(), Map.of());
        return new Service(
                config,
                new Config.Http("127.0.0.1", 0, config.http().token()),
                new Environment(clock, Sleeper.REAL, new Random(1), Progress.SILENT));
    }

    private static HttpResponse<String> get(Service service, String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + service.port() + path));
        return HttpClient.newHttpClient()
                .sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static long runs(Rig rig) {
        return List.copyOf(rig.requests).stream()
                .filter(request -> request.endsWith("/serverInfo"))
                .count();
    }

    @Test
    void firesOnScheduleLeavesOneIssueAndOneCommentAndStopsCleanlyOnSigterm() throws Exception {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("schedule: '0/2 * * * * ?'\nprojects: [GONE, {key: SHOP, releases: ['2.4']}]");
            Path log = folder.resolve("serve.log");
            Process serve = Cli.process(log, List.of(), "serve", "--port", 0, "--config", rig.config())
                    .start();
            try {
                Rig.await("two runs", () -> StringUtils.countMatches(TextFile.read(log, 1, null), "SHOP: done") >= 2);
                serve.destroy();

                assertThat(serve.waitFor()).isZero();
                assertThat(log)
                        .content()
                        .contains("Project GONE does not exist", "Stopped.")
                        .doesNotContain(Rig.TOKEN);
                assertThat(rig.issue().comments()).hasSize(1);
            } finally {
                serve.destroyForcibly();
            }
        }
    }

    @Test
    void missedNightsRunOnceAtStartAndTheirReportsAreServed() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure(NEVER_SOON + PROJECTS);
            new RunLog(Database.open(Config.read(rig.config(), Map.of()).store(), Sleeper.REAL), "SHOP")
                    .succeeded(Instant.parse("2024-06-01T00:00:00Z"));
            rig.requests.clear();

            try (Service service = start(rig, rig.clock)) {
                Rig.await(
                        "the missed night",
                        () -> get(service, "/metrics")
                                .body()
                                .contains("bugcast_runs_total{outcome=\"good\",project=\"SHOP\"} 1"));

                assertThat(get(service, "/healthz").statusCode()).isEqualTo(200);
                assertThat(get(service, "/").body()).contains("Last good run", ">SHOP 2.4</a>");
                assertThat(get(service, "/reports/SHOP?release=2.4").body()).contains("still to find");
                assertThat(List.of("release=2.4&from=mail", "from=mail&release=2.4", "release=2.4&x"))
                        .allSatisfy(query -> assertThat(
                                        get(service, "/reports/SHOP?" + query).body())
                                .contains("SHOP 2.4", "<a href=\"../\">All releases</a>")
                                .containsPattern("<nav>.*/browse/SHOP-\\d+"));
                assertThat(get(service, "/reports/SHOP?release=9").statusCode()).isEqualTo(404);
                assertThat(get(service, "/metrics").body())
                        .contains(
                                "# TYPE bugcast_healthy gauge",
                                "bugcast_remaining_bugs{project=\"SHOP\",release=\"2.4\"}");
            }
            start(rig, rig.clock).close();

            assertThat(runs(rig)).isEqualTo(1);
        }
    }

    @Test
    void aReportThatIsDrawnLaterIsTheOneOfItsRunAndAsksTheTrackerNothing() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure(NEVER_SOON + PROJECTS);
            rig.forecast();
            rig.clock.set(rig.clock.instant().plus(Duration.ofDays(1)));
            Path ofTheRun = folder.resolve("report.html");
            rig.run("run", "--report", ofTheRun.toString()).succeeded();
            rig.clock.set(rig.clock.instant().plus(Duration.ofHours(30)));
            rig.requests.clear();

            try (Service service = start(rig, rig.clock)) {
                assertThat(get(service, "/").body()).contains(">SHOP 2.4</a>");
                assertThat(ofTheRun)
                        .content(UTF_8)
                        .contains("still to find")
                        .isEqualTo(
                                get(service, "/reports/SHOP?release=2.4").body().replaceFirst("\n<nav>.*\n", ""));
            }

            assertThat(rig.requests).isEmpty();
        }
    }

    @Test
    void healthTurnsBadAfterTwoPeriodsWithoutAGoodRun() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure(NEVER_SOON + PROJECTS);
            try (Service service = start(rig, rig.clock)) {
                rig.clock.set(Instant.parse("2098-12-31T00:00:00Z"));
                assertThat(get(service, "/healthz").statusCode()).isEqualTo(200);

                rig.clock.set(Instant.parse("2099-01-02T00:00:00Z"));

                assertThat(get(service, "/healthz").statusCode()).isEqualTo(503);
                assertThat(get(service, "/metrics").body()).contains("bugcast_healthy{project=\"SHOP\"} 0");
            }
        }
    }

    @Test
    void manyProjectsMakeOneBadLoginANight() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [SHOP, A, B]");
            Config config = Config.read(rig.config(), Map.of());
            Database database = Database.open(config.store(), Sleeper.REAL);
            Overview health = new Overview(
                    database, List.of("SHOP", "A", "B"), new Timetable(config.schedule(), config.zone()), rig.clock);
            ScheduledRuns nightly = new ScheduledRuns(
                    config,
                    database,
                    new Environment(rig.clock, Sleeper.REAL, new Random(1), Progress.SILENT),
                    new Metrics(health)::ran);
            rig.site.set(Quirk.DEAD_TOKEN, true);
            rig.requests.clear();

            List.of("SHOP", "A", "B").forEach(key -> nightly.runIfDue(key, rig.clock.instant()));

            assertThat(rig.requests).hasSize(1);
            assertThat(new RunLog(database, "B").read().failure().orElseThrow()).contains("refused the login");
        }
    }

    @Test
    void anyAddressButLoopbackNeedsATokenAndATokenIsEnforced() {
        assertThatThrownBy(() -> StatusServer.address(new Config.Http("0.0.0.0", 0, null)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("http.token");
        try (Rig rig = new Rig(folder, Flavor.CLOUD)) {
            rig.configure(NEVER_SOON + "http: {token: open sesame}\n" + PROJECTS);
            try (Service service = start(rig, rig.clock)) {
                assertThat(Stream.of("/", "/metrics", "/healthz", "/reports/SHOP"))
                        .allMatch(path -> get(service, path).statusCode() == 401);
                assertThat(get(service, "/", "Authorization", "Bearer open").statusCode())
                        .isEqualTo(401);
                assertThat(get(service, "/", "Authorization", "Bearer open sesame")
                                .statusCode())
                        .isEqualTo(200);
                assertThat(get(service, "/", "Authorization", "Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==")
                                .statusCode())
                        .isEqualTo(200);
            }
        }
    }
}
