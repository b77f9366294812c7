package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Person;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Many nights of random edits, faults and crashes. {@code -Dnights=200} makes it the long run. */
class FaultRunTest {
    private static final int NIGHTS = Integer.getInteger("nights", 20);
    private static final Pattern MARKER = Pattern.compile("Bugcast ref \\w+\\.(\\d+)\\.");

    private final Random edits = new Random(11);
    private final List<String> bugs = new ArrayList<>(Rig.countedKeys());
    private final List<String> resolutionEdited = new ArrayList<>();
    private int nextNumber = 1000;

    /** Finished work that is deleted, moved or made a bug is missed only by the weekly list of all work. */
    private Instant finishedWorkIsKnownFrom = Instant.MIN;

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void everyGoodNightEndsAsACleanRunWould(Flavor flavor, @TempDir Path folder) throws IOException {
        int good = 0;
        try (Rig rig = Rig.shop(folder, flavor)) {
            // One request at a time, so that the seed decides every fault.
            rig.configure("  parallelRequests: 1\nprojects: [{key: SHOP, releases: ['2.4'], "
                    + "severities: [Blocker, Critical, Major]}]");
            rig.site.set(Quirk.NO_ATTACHMENTS, false);
            for (int night = 0; night < NIGHTS; night++) {
                rig.passDays(1);
                edit(rig, flavor);
                rig.clock.set(rig.clock.instant().plusSeconds(10));
                if (edits.nextInt(15) == 0) {
                    Files.deleteIfExists(folder.resolve("bugcast.db"));
                }

                Cli.Result result = runWithFaults(rig, new Random(edits.nextLong()));

                assertThat(result.err()).as("night %d", night).doesNotContain("fault in Bugcast");
                assertThat(rig.site.forecastIssues())
                        .hasSizeLessThan(2)
                        .allSatisfy(
                                issue -> assertThat(issue.comments().stream().map(FaultRunTest::number))
                                        .doesNotHaveDuplicates());
                if (result.code() == 0) {
                    good++;
                    JsonNode clean = rig.cleanForecast();
                    assertThat(comparable(rig, rig.issue().properties().get("bugcast.forecast")))
                            .as("night %d", night)
                            .isEqualTo(comparable(rig, clean));
                    assertThat(rig.issue().fields())
                            .containsEntry("Bugcast Remaining Bugs", clean.at("/remaining/p50") + ".0");
                    assertThat(rig.lastComment())
                            .contains(" on " + clean.path("asOf").asText());
                    assertThat(rig.issue().attachments()).hasSizeLessThan(2);
                }
            }
            System.out.println(flavor + ": " + good + " good nights of " + NIGHTS + " simulated, "
                    + rig.issue().comments().size() + " comments");
        }
        assertThat(good).isBetween(NIGHTS / 3, NIGHTS - 1);
    }

    /** The forecast, without the one figure that rests on finished work while the store may lag in that. */
    private JsonNode comparable(Rig rig, JsonNode forecast) {
        JsonNode copy = forecast.deepCopy();
        if (rig.clock.instant().isBefore(finishedWorkIsKnownFrom) && copy.path("work") instanceof ObjectNode work) {
            work.remove("doneBy");
        }
        return copy;
    }

    private static boolean isFinishedWork(Rig rig, String key) {
        JsonNode fields = rig.rest("GET", "/issue/" + key + "?fields=issuetype,resolution", "")
                .path("fields");
        return fields.at("/issuetype/name").asText().equals("Task")
                && fields.path("resolution").isObject();
    }

    private static String number(String comment) {
        return MARKER.matcher(comment).results().findFirst().orElseThrow().group(1);
    }

    private boolean hasAlwaysBeenSeenResolved(Rig rig, String key) {
        JsonNode issue = rig.rest("GET", "/issue/" + key + "?fields=resolution", "");
        return !resolutionEdited.contains(key) && issue.at("/fields/resolution").isObject();
    }

    private void edit(Rig rig, Flavor flavor) {
        for (int count = edits.nextInt(5); count > 0; count--) {
            String key = bugs.get(edits.nextInt(bugs.size()));
            int kind = edits.nextInt(10);
            if (kind <= 2 && isFinishedWork(rig, key)) {
                finishedWorkIsKnownFrom = rig.clock.instant().plus(Duration.ofDays(7));
            }
            switch (kind) {
                case 0 -> {
                    // Cloud cannot tell a deleted bug from a hidden one, so a store rightly keeps one that it saw open.
                    if (flavor == Flavor.DATA_CENTER || hasAlwaysBeenSeenResolved(rig, key)) {
                        rig.site.delete(bugs.remove(bugs.indexOf(key)));
                    }
                }
                case 1 -> rig.site.move(bugs.remove(bugs.indexOf(key)), "OTHER");
                case 2 ->
                    rig.site.edit(
                            key, Rig.json("{'issuetype':{'name':'" + (edits.nextBoolean() ? "Bug" : "Task") + "'}}"));
                case 3 ->
                    rig.site.edit(
                            key,
                            Rig.json("{'priority':{'name':'" + (edits.nextBoolean() ? "Minor" : "Critical") + "'}}"));
                case 4 ->
                    rig.site.edit(
                            key, Rig.json("{'versions':[{'name':'" + (edits.nextBoolean() ? "2.3" : "2.4") + "'}]}"));
                case 5 -> {
                    resolutionEdited.add(key);
                    rig.site.resolve(
                            key, Arrays.asList("Fixed", "Duplicate", null).get(edits.nextInt(3)));
                }
                case 6 -> rig.site.comment(key, Person.named("developer-" + (1 + edits.nextInt(3))), "Looking.");
                default -> {
                    // Every other key is left free, for a forecast issue.
                    nextNumber += 2;
                    bugs.add("SHOP-" + nextNumber);
                    rig.file("SHOP-" + nextNumber, "2.4", "tester-" + (1 + edits.nextInt(6)));
                }
            }
        }
    }

    /** A crash is a lost reply followed by an end to the run at its first wait, so nothing more is sent or stored. */
    private static Cli.Result runWithFaults(Rig rig, Random random) {
        int disaster = random.nextInt(10);
        AtomicInteger until = new AtomicInteger(disaster == 0 ? random.nextInt(5) : random.nextInt(25));
        AtomicBoolean killed = new AtomicBoolean();
        rig.sleeper = duration -> {
            if (killed.get()) {
                throw new OperationException("Killed.");
            }
        };
        rig.fault = (request, answer) -> {
            boolean strikes = (disaster > 0 || Rig.isWrite(request)) && until.getAndDecrement() == 0;
            if (strikes && (disaster == 2 || disaster == 3)) {
                rig.site.set(disaster == 2 ? Quirk.DEAD_TOKEN : Quirk.NO_BROWSE, true);
            }
            if (killed.get() || (strikes && disaster < 2)) {
                return killed.getAndSet(true) ? Reply.LOST : afterActing(answer, Reply.LOST);
            }
            return switch (random.nextInt(Rig.isWrite(request) ? 20 : 80)) {
                case 0 -> Reply.json(429, Json.object(), Map.of("Retry-After", "0"));
                case 1 -> Reply.json(503, Json.object(), Map.of());
                case 2 -> afterActing(answer, Reply.json(502, Json.object(), Map.of()));
                case 3 -> afterActing(answer, Reply.LOST);
                case 4 -> cut(answer.get());
                default -> answer.get();
            };
        };
        Cli.Result result = rig.run("run");
        rig.fault = (request, answer) -> answer.get();
        Stream.of(Quirk.DEAD_TOKEN, Quirk.NO_BROWSE).forEach(quirk -> rig.site.set(quirk, false));
        return result;
    }

    private static Reply afterActing(Supplier<Reply> answer, Reply instead) {
        answer.get();
        return instead;
    }

    private static Reply cut(Reply reply) {
        return new Reply(reply.status(), reply.headers(), Arrays.copyOf(reply.body(), reply.body().length / 2));
    }
}
