package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Person;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SimulatedShop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactlyOnceTest {
    @TempDir
    Path folder;

    private static void assertWhole(Rig rig, Object... flags) {
        assertThat(rig.issue().comments()).hasSize(1);
        assertThat(rig.issue().fields()).hasSize(10);
        assertThat(rig.issue().properties()).containsKey("bugcast.forecast");
        rig.forecast(flags);
        assertThat(rig.writes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"CLOUD,true", "CLOUD,false", "DATA_CENTER,true", "DATA_CENTER,false"})
    void theSameRunFinishesWhenTheFirstReplyToEachWriteIsLost(Flavor flavor, boolean jiraActed) {
        try (Rig rig = new Rig(folder, flavor)) {
            rig.site.load(SimulatedShop.history(Rig.TODAY, 120, 1), rig.clock.instant());
            rig.site.set(Quirk.LAGGING_INDEX, true);
            Set<String> seen = ConcurrentHashMap.newKeySet();
            rig.fault = (request, answer) -> {
                boolean lose = Rig.isWrite(request) && seen.add(request);
                Reply reply = lose && !jiraActed ? Reply.LOST : answer.get();
                return lose ? Reply.LOST : reply;
            };

            rig.run("setup").succeeded();
            rig.forecast();

            assertThat(rig.rest("GET", "/field", "").findValuesAsText("name")).doesNotHaveDuplicates();
            assertThat(rig.issue().attachments()).hasSize(1);
            assertWhole(rig);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theNextRunFinishesAfterACrashAtAnyWriteEvenWithTheStoreLost(int fatalWrite) throws IOException {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            rig.site.set(Quirk.LAGGING_INDEX, true);
            AtomicInteger writes = new AtomicInteger();
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                return Rig.isWrite(request) && writes.incrementAndGet() == fatalWrite ? Reply.LOST : reply;
            };
            rig.sleeper = duration -> {
                throw new OperationException("Killed.");
            };
            rig.run("run").refused(1, "Killed.");
            Files.delete(folder.resolve("bugcast.db"));

            rig.forecast();

            assertThat(rig.issue().attachments()).hasSize(1);
            assertWhole(rig);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withALostStoreTheIssueAndItsCommentAreFoundAgain(boolean labelsOffScreen) throws IOException {
        try (Rig rig = Rig.shop(folder, Flavor.DATA_CENTER)) {
            rig.site.set(Quirk.LABELS_OFF_SCREEN, labelsOffScreen);
            rig.forecast();
            rig.site.edit(
                    rig.issue().key(),
                    Rig.json(labelsOffScreen ? "{'summary':'Renamed'}" : "{'summary':'Renamed','labels':[]}"));
            Files.delete(folder.resolve("bugcast.db"));

            rig.forecast();

            assertThat(rig.writes()).isEmpty();
        }
    }

    @Test
    void twoRunsAtOnceDoNotBothPublish() throws Exception {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.requests.clear();
            List<Process> runs = new ArrayList<>();
            for (String log : List.of("one.log", "two.log")) {
                runs.add(Cli.process(
                                folder.resolve(log), List.of(), "run", "--as-of", Rig.TODAY, "--config", rig.config())
                        .start());
            }

            for (Process run : runs) {
                assertThat(run.waitFor()).isZero();
            }

            // One edit sets an issue's fields, and one its description.
            assertThat(rig.writes().stream().collect(Collectors.groupingBy(write -> write, Collectors.counting())))
                    .allSatisfy(
                            (write, times) -> assertThat(times).isEqualTo(write.matches("PUT .*/issue/[^/]+") ? 2 : 1));
            // Those processes saw the day as over.
            rig.passDays(1);
            assertWhole(rig, "--as-of", Rig.TODAY);
        }
    }

    @Test
    void someoneElsesIssueOrCommentIsNeverTakenForOurs() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.site.edit("SHOP-1", Rig.json("{'labels':['bugcast'],'summary':'Bugcast forecast: 2.4'}"));
            rig.forecast();
            String quoted = rig.lastComment();
            rig.site.comment(rig.issue().key(), Person.named("manager"), quoted);
            String ownId = rig.rest("GET", "/issue/" + rig.issue().key() + "/comment", "")
                    .at("/comments/0/id")
                    .asText();
            rig.rest("DELETE", "/issue/" + rig.issue().key() + "/comment/" + ownId, "");
            rig.passDays(1);

            rig.forecast();

            assertThat(rig.issue().key()).isNotEqualTo("SHOP-1");
            assertThat(rig.issue().comments()).hasSize(2).first().isEqualTo(quoted);
        }
    }

    @Test
    void aDeletedIssueIsMadeAgain() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast();
            rig.site.delete(rig.issue().key());

            rig.forecast();

            assertWhole(rig);
        }
    }

    @Test
    void aClosedIssueIsKeptUpWhileItCanBeAndReplacedOnceWhenItCannot() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.forecast();
            rig.site.resolve(rig.issue().key(), "Done");
            rig.passDays(1);
            rig.forecast();
            assertThat(rig.issue().fields()).containsEntry("Bugcast Updated", "2026-03-07");

            rig.site.set(Quirk.CLOSED_IS_FROZEN, true);
            for (int night = 0; night < 2; night++) {
                rig.passDays(1);
                rig.forecast();
            }

            assertThat(rig.site.forecastIssues())
                    .extracting(issue -> issue.fields().get("Bugcast Updated"))
                    .containsExactly("2026-03-07", "2026-03-09");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void aLostCreateIsFoundWheneverTheIndexCatchesUp(int requestsLater) {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.site.set(Quirk.LAGGING_INDEX, true);
            AtomicInteger since = new AtomicInteger(Integer.MIN_VALUE);
            rig.fault = (request, answer) -> {
                rig.site.set(Quirk.LAGGING_INDEX, since.getAndIncrement() < requestsLater);
                Reply reply = answer.get();
                return request.matches("POST .*/issue") && since.getAndSet(0) < 0 ? Reply.LOST : reply;
            };

            rig.forecast();

            assertWhole(rig);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 99})
    void aCommentThatJiraFinishesLateStandsOnceInTheEnd(int landsAtWait) {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            AtomicReference<Supplier<Reply>> late = new AtomicReference<>();
            AtomicInteger waits = new AtomicInteger();
            rig.fault = (request, answer) -> request.matches("POST .*/comment") && late.compareAndSet(null, answer)
                    ? Reply.json(504, Json.object(), Map.of())
                    : answer.get();
            rig.sleeper = duration -> {
                if (waits.incrementAndGet() == landsAtWait) {
                    late.get().get();
                }
            };

            rig.forecast();
            assertThat(rig.issue().comments()).hasSize(1);
            if (waits.get() < landsAtWait) {
                late.get().get();
            }
            rig.forecast();

            assertWhole(rig);
        }
    }
}
