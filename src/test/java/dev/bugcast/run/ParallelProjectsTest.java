package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.serve.Service;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelProjectsTest {
    @ParameterizedTest
    @ValueSource(strings = {"run", "serve"})
    void asManyProjectsRunAtOnceAsTheConfigSays(String command, @TempDir Path folder) {
        try (Rig rig = new Rig(folder, JiraConfig.Flavor.CLOUD)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, true);
            Stream.of("C-1", "A-1", "B-1").forEach(key -> rig.file(key, "1", "tester"));
            rig.configure("parallelProjects: 3\nprojects: [C, A, B]");
            // No project gets its settings until all three have asked.
            Set<String> asking = ConcurrentHashMap.newKeySet();
            rig.fault = (request, answer) -> {
                if (request.contains("bugcast.settings")) {
                    asking.add(request);
                    Rig.await("three projects at once", () -> asking.size() == 3);
                }
                return answer.get();
            };

            if (command.equals("run")) {
                assertThat(rig.run("run", "--format", "json").lines())
                        .map(forecast -> forecast.path("project").asText())
                        .containsExactly("C", "A", "B");
            } else {
                serveAMissedNight(rig);
            }

            assertThat(rig.site.forecastIssues()).hasSize(3);
        }
    }

    private static void serveAMissedNight(Rig rig) {
        Config config = Config.read(rig.config(), Map.of());
        Config.Http http = new Config.Http("127.0.0.1", 0, null);
        Environment environment = new Environment(rig.clock, Sleeper.REAL, new Random(1), Progress.SILENT);
        new Service(config, http, environment).close();
        rig.passDays(1);
        try (Service service = new Service(config, http, environment)) {
            Rig.await(
                    "three issues, from port " + service.port(),
                    () -> rig.site.forecastIssues().size() == 3);
        }
    }

    @Test
    void aSlowProjectHoldsUpNoOther(@TempDir Path folder) {
        try (Rig rig = threeProjectsTwoAtOnce(folder)) {
            rig.fault = (request, answer) -> {
                if (request.contains("/C/properties/bugcast.settings")) {
                    Rig.await("the other two", () -> rig.site.forecastIssues().size() == 2);
                }
                return answer.get();
            };

            assertThat(rig.run("run", "--format", "json").lines())
                    .map(forecast -> forecast.path("project").asText())
                    .containsExactly("C", "A", "B");
            assertThat(rig.requests).anyMatch(request -> request.contains("/C/properties/bugcast.settings"));
        }
    }

    @Test
    void aLoginThatIsRefusedToOneProjectStopsTheOthersAtOnce(@TempDir Path folder) {
        try (Rig rig = threeProjectsTwoAtOnce(folder)) {
            AtomicBoolean over = new AtomicBoolean();
            rig.fault = (request, answer) -> {
                if (request.contains("/C/properties/bugcast.settings")) {
                    Rig.await("the end of the run", over::get);
                }
                return request.contains("/A/properties/") ? Reply.json(401, Json.object(), Map.of()) : answer.get();
            };

            Cli.Result run = rig.run("run");
            over.set(true);

            run.refused(1, "refused the login");
            assertThat(rig.writes()).isEmpty();
            assertThat(List.copyOf(rig.requests)).noneMatch(request -> request.contains("/project/B"));
        }
    }

    private static Rig threeProjectsTwoAtOnce(Path folder) {
        Rig rig = new Rig(folder, JiraConfig.Flavor.CLOUD);
        rig.site.set(Quirk.NO_ATTACHMENTS, true);
        Stream.of("C-1", "A-1", "B-1").forEach(key -> rig.file(key, "1", "tester"));
        rig.configure("parallelProjects: 2\nprojects: [C, A, B]");
        return rig;
    }
}
