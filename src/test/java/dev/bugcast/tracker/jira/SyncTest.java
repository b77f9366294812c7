package dev.bugcast.tracker.jira;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Person;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SimulatedShop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SyncTest {
    private static final List<String> BUGS = Rig.countedKeys();

    @TempDir
    Path folder;

    private static int found(JsonNode forecast) {
        return forecast.path("bugs").path("found").asInt();
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aQuietNightReadsUnderATenthOfTheFirst(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.forecast();
            long first = rig.bytes.get();
            rig.passDays(1);

            rig.forecast();

            assertThat(rig.bytes.get()).isLessThan(first / 10);
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void theVeryNextRunCountsEveryKindOfChange(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.site.set(Quirk.FAR_TIME_ZONE, true);
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], severities: [Blocker, Critical, Major, Minor]}]");
            Map<Runnable, Integer> changes = new LinkedHashMap<>();
            changes.put(() -> rig.file("SHOP-900", "2.4", "tester-1"), 1);
            changes.put(() -> rig.site.delete(BUGS.get(0)), -1);
            changes.put(() -> rig.site.move(BUGS.get(1), "OTHER"), -1);
            changes.put(() -> rig.site.edit(BUGS.get(2), Rig.json("{'issuetype':{'name':'Task'}}")), -1);
            changes.put(() -> rig.site.edit(BUGS.get(3), Rig.json("{'priority':{'name':'Trivial'}}")), -1);
            changes.put(() -> rig.site.edit(BUGS.get(4), Rig.json("{'versions':[{'name':'2.5'}]}")), -1);
            changes.put(() -> rig.site.resolve(BUGS.get(5), "Duplicate"), -1);
            changes.put(() -> rig.site.move("OTHER-1", "SHOP"), 1);
            changes.put(
                    () -> {
                        rig.file("SHOP-950", "2.4", "tester-1");
                        rig.site.delete(BUGS.get(6));
                    },
                    0);
            AtomicInteger expected = new AtomicInteger(BUGS.size());
            assertThat(found(rig.forecast("--dry-run"))).isEqualTo(BUGS.size());

            changes.forEach((change, effect) -> {
                rig.clock.set(rig.clock.instant().plusSeconds(30));
                change.run();
                assertThat(found(rig.forecast("--dry-run"))).isEqualTo(expected.addAndGet(effect));
            });

            assertThat(rig.forecast("--dry-run")).isEqualTo(rig.cleanForecast());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CLOUD|timePause: 21",
                "CLOUD|issueTypes: [Bug, Story]",
                "CLOUD|jql: priority != Trivial",
                "DATA_CENTER|timePause: 21",
                "DATA_CENTER|issueTypes: [Bug, Story]",
                "DATA_CENTER|jql: priority != Trivial"
            })
    void aBugThatTheIndexDropsIsNotForgottenWhateverTheQuery(Flavor flavor, String setting) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            JsonNode before = rig.forecast();

            rig.site.dropFromIndex(BUGS.get(0));

            rig.configure("projects: [{key: SHOP, releases: ['2.4'], " + setting + "}]");

            List<JsonNode> after = List.of(rig.forecast(), rig.forecast());
            Stream.concat(Stream.of(before), after.stream())
                    .forEach(forecast -> forecast.withObjectProperty("evidence").remove("settings"));
            assertThat(after).containsOnly(before);
        }
    }

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aSettingThatWidensTheReadTakesEffectAtOnce(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.run("settings", "set", "jql=priority = Blocker ORDER BY key").succeeded();
            int narrow = found(rig.forecast());

            rig.run("settings", "set", "jql=").succeeded();
            int wide = found(rig.forecast());
            rig.run("settings", "set", "jql=priority = Blocker").succeeded();

            assertThat(narrow).isBetween(1, BUGS.size() / 4).isEqualTo(found(rig.forecast()));
            assertThat(wide).isEqualTo(BUGS.size());
        }
    }

    @Test
    void aSyncThatIsCutOffShowsNothingAndResumes() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("  parallelRequests: 1\nprojects: [{key: SHOP, releases: ['2.4']}]");
            AtomicInteger fetches = new AtomicInteger();
            rig.fault = (request, answer) ->
                    request.contains("bulkfetch") && fetches.incrementAndGet() > 1 ? Reply.LOST : answer.get();

            rig.run("run").refused(1, "cut off");
            assertThat(rig.writes()).isEmpty();
            rig.run("backtest").refused(2, "holds nothing");
            rig.fault = (request, answer) -> answer.get();
            JsonNode resumed = rig.forecast();

            long total = SimulatedShop.history(Rig.TODAY, 120, 1).issues().size();
            assertThat(rig.requests.stream()
                            .filter(request -> request.contains("bulkfetch"))
                            .count())
                    .isEqualTo((total - 100 + 99) / 100);
            assertThat(resumed).isEqualTo(rig.cleanForecast());
        }
    }

    @ParameterizedTest
    @CsvSource({"CLOUD,DEAD_TOKEN", "CLOUD,NO_BROWSE", "DATA_CENTER,DEAD_TOKEN", "DATA_CENTER,NO_BROWSE"})
    void losingAccessAtAnyRequestPublishesNothingAndForgetsNothing(Flavor flavor, Quirk loss) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.forecast();
            rig.passDays(1);
            rig.forecast("--dry-run");
            // The read ends where the dry run turns to the fields and the forecast issue.
            int reads = IntStream.range(0, rig.requests.size())
                            .filter(i -> rig.requests.get(i).matches(".*/project/SHOP(\\?.*)?"))
                            .max()
                            .orElseThrow()
                    + 1;
            JsonNode stored =
                    rig.run("forecast", "--release", "2.4", "--format", "json").json();

            for (int good = 0; good < reads; good++) {
                AtomicInteger left = new AtomicInteger(good);
                rig.fault = (request, answer) -> {
                    rig.site.set(loss, left.getAndDecrement() <= 0);
                    return answer.get();
                };

                Cli.Result result = rig.run("run");

                assertThat(result.code())
                        .as("lost after %d requests: %s", good, result.err())
                        .isEqualTo(1);
                assertThat(rig.writes()).isEmpty();
            }
            assertThat(rig.run("forecast", "--release", "2.4", "--format", "json")
                            .json())
                    .isEqualTo(stored);
        }
    }

    @Test
    void noMoreRequestsAreInFlightThanAllowed() {
        try (Rig rig = Rig.shop(folder, Flavor.DATA_CENTER)) {
            rig.configure("  parallelRequests: 2\nprojects: [SHOP]");
            AtomicInteger inFlight = new AtomicInteger();
            AtomicInteger most = new AtomicInteger();
            rig.fault = (request, answer) -> {
                most.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
                Sleeper.REAL.sleep(Duration.ofMillis(20));
                inFlight.decrementAndGet();
                return answer.get();
            };

            rig.run("run", "--dry-run").succeeded();

            assertThat(most.get()).isBetween(1, 2);
        }
    }

    @Test
    void testRunsThatFindNothingAreEffortAndJiraCannotReachAnotherProjectForThem() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            long plain = rig.forecast("--dry-run").at("/effort/personDays").asLong();
            rig.file("SHOP-900", "2.4", "runner-1");
            rig.file("QA-1", "2.4", "runner-2");
            Stream.of("SHOP-900", "QA-1").forEach(key -> rig.site.edit(key, Rig.json("{'issuetype':{'name':'Test'}}")));

            rig.configure("projects: [{key: SHOP, releases: ['2.4'], effortJql: issuetype = Test}]");
            JsonNode fromFile = rig.forecast("--dry-run");
            rig.run("settings", "set", "effortJql=issuetype = Test OR project = QA")
                    .succeeded();
            JsonNode fromJira = rig.forecast("--dry-run");

            assertThat(fromFile.at("/effort/personDays").asLong()).isEqualTo(plain + 2);
            assertThat(fromJira.at("/effort/personDays").asLong()).isEqualTo(plain + 1);
            assertThat(found(fromFile)).isEqualTo(BUGS.size());
        }
    }

    @Test
    void theStoreHoldsNoTextsAndNoToken() throws IOException {
        try (Rig rig = Rig.shop(folder, Flavor.DATA_CENTER)) {
            rig.site.edit(BUGS.get(0), Rig.json("{'summary':'A confidential title'}"));
            rig.site.comment(BUGS.get(0), Person.named("visitor"), "A confidential remark");

            rig.forecast();

            assertThat(Files.readString(folder.resolve("bugcast.db"), StandardCharsets.ISO_8859_1))
                    .contains("visitor")
                    .doesNotContain("confidential", Rig.TOKEN);
        }
    }
}
