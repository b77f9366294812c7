package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Loopback;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every place shows the forecast that was last published, whatever nights, flags, dry runs and edits come in between.
 * What was published is taken from what each run printed. {@code -Dsteps=300} is the long run.
 */
class OneVerdictTest {
    private static final int STEPS = Integer.getInteger("steps", 12);
    private static final int STEPS_PER_REPORT = 12;
    private static final Map<String, String> TITLES = Map.of(
            "ship", "Ship ", "hold", "Hold ", "close-call", "Close call on ", "too-early", "Too early to decide on ");
    private static final String STRICT = "[{openAtMost: 0, severities: top}]";
    private static final String LENIENT = "[{openAtMost: 50, severities: top}]";

    /** Likely to pass, but not as likely as is asked. */
    private static final String UNSURE = "[{openAtMost: 50, severities: top}, {escapesAtMost: 12}], confidence: 0.99";

    @TempDir
    Path folder;

    /** By release. One that was withdrawn has a missing node. */
    private final Map<String, JsonNode> published = new HashMap<>();

    private final Map<String, String> lastInChat = new ConcurrentHashMap<>();
    private final Loopback hook = new Loopback(call -> {
        Stream.concat(Stream.of(call.json()), Json.items(call.json().path("others")).stream())
                .forEach(news -> lastInChat.put(
                        news.path("release").asText(), news.path("verdict").asText()));
        return new Reply(200, Map.of(), new byte[0]);
    });
    private Issue blocker;
    private int filed;

    @AfterEach
    void stop() {
        hook.close();
    }

    @ParameterizedTest
    @EnumSource
    void everyPlaceShowsTheForecastThatWasLastPublished(TrackerContractTest.Kind kind) {
        Random random = new Random(kind.ordinal());
        List<Version> versions = List.of(new Version("2.4", null, false), new Version("2.5", null, false));
        try (Team team = TrackerContractTest.team(
                kind, new ProjectHistory("SHOP", TrueHistory.SMALL.issues(), versions), folder)) {
            configure(team, "['2.4', '2.5']", STRICT);
            team.rig().run("setup").succeeded();
            run(team);
            fileOrFixABlocker(team);
            run(team, "--release", "2.5");
            assertThat(Stream.of("2.4", "2.5").map(published::get).map(OneVerdictTest::verdict))
                    .containsExactly("ship", "hold");
            try (Pages pages = new Pages(team.rig())) {
                assertShown(team, pages, "the start");
                for (int step = 1; step <= STEPS; step++) {
                    change(team, random);
                    runSomehow(team, random);
                    assertShown(team, pages, "step " + step);
                    if (step % STEPS_PER_REPORT == 0) {
                        assertReportAfterADryRun(team);
                    }
                }
            }
        }
    }

    private void configure(Team team, String releases, String shipWhen) {
        team.rig()
                .configure("projects: [{key: %s, releases: %s, shipWhen: %s, notify: [{url: '%s', format: json}]}]"
                        .formatted(team.project(), releases, shipWhen, hook.url()));
    }

    private void change(Team team, Random random) {
        team.rig().passDays(random.nextInt(3));
        switch (random.nextInt(4)) {
            case 0, 1 -> fileOrFixABlocker(team);
            case 2 ->
                configure(
                        team,
                        random.nextBoolean() ? "['2.4']" : "['2.4', '2.5']",
                        List.of(STRICT, STRICT, LENIENT, UNSURE).get(random.nextInt(4)));
            default -> {}
        }
    }

    private void fileOrFixABlocker(Team team) {
        if (blocker == null) {
            blocker = NewsTest.blocker(team, "SHOP-" + (900 + filed++), List.of());
        } else {
            team.resolve(blocker, "Fixed");
            blocker = null;
        }
    }

    private void runSomehow(Team team, Random random) {
        switch (random.nextInt(7)) {
            case 0 -> team.rig().run("run", "--dry-run").succeeded();
            case 1 -> run(team, "--release", random.nextBoolean() ? "2.4" : "2.5");
            case 2 -> run(team, "--set", "shipWhen=" + (random.nextBoolean() ? STRICT : LENIENT));
            case 3 ->
                run(
                        team,
                        "--as-of",
                        LocalDate.now(team.rig().clock).minusDays(1).toString());
            default -> run(team);
        }
    }

    /**
     * A forecast never takes the place of a later one. A run without flags withdraws the releases that it leaves out.
     */
    private void run(Team team, String... flags) {
        List<JsonNode> printed = team.rig()
                .run(Stream.concat(Stream.of("run", "--format", "json"), Stream.of(flags))
                        .toArray())
                .lines();
        if (flags.length == 0) {
            published.replaceAll((release, forecast) -> Json.object().path("none"));
        }
        for (JsonNode forecast : printed) {
            published.merge(
                    forecast.path("release").asText(),
                    forecast,
                    (old, now) ->
                            old.path("asOf").asText().compareTo(now.path("asOf").asText()) > 0 ? old : now);
        }
    }

    private static String verdict(JsonNode forecast) {
        return forecast.at("/decision/verdict").asText();
    }

    private void assertShown(Team team, Pages pages, String when) {
        Map<String, JsonNode> portfolio = pages.portfolio();
        List<Team.Shown> issues = team.forecastIssues();
        published.forEach((release, forecast) -> {
            String where = when + ", " + release;
            String verdict = verdict(forecast);
            String title = TITLES.getOrDefault(verdict, "Verdict withdrawn");
            Team.Shown issue = issues.stream()
                    .filter(each -> each.summary().endsWith(release))
                    .findFirst()
                    .orElseThrow();
            assertThat(issue.comments()).as(where).last().asString().containsPattern("^\\**" + title);
            if (issue.equals(issues.get(0))) {
                assertThat(team.description())
                        .as(where)
                        .containsPattern("^\\**" + TITLES.getOrDefault(verdict, "No verdict"))
                        .containsOnlyOnce("Bugcast said so");
            }
            if (team instanceof JiraTeam jira) {
                assertThat(jira.rig()
                                .site
                                .forecastIssues()
                                .get(issues.indexOf(issue))
                                .fields()
                                .getOrDefault("Bugcast Decision", ""))
                        .as(where)
                        .isEqualTo(verdict);
            }
            // Other changes may wait while they hover.
            if (lastInChat.get(release).equals("ship")) {
                assertThat(verdict).as(where + ", where chat says ship").isEqualTo("ship");
            }
            if (forecast.isMissingNode()) {
                assertThat(portfolio).as(where).doesNotContainKey(release);
            } else {
                JsonNode row = portfolio.get(release);
                assertThat(row.path("verdict").asText()).as(where).isEqualTo(verdict);
                assertThat(row.path("asOf")).as(where).isEqualTo(forecast.path("asOf"));
                assertThat(row.path("reason").asText())
                        .as(where)
                        .isEqualToIgnoringCase(forecast.at("/decision/reason").asText());
            }
        });
    }

    /** Drawing is slow, so this is done only now and then, and when the store and the config say something else. */
    private void assertReportAfterADryRun(Team team) {
        fileOrFixABlocker(team);
        configure(team, "['2.4']", verdict(published.get("2.4")).equals("ship") ? "[{openAtMost: 0}]" : LENIENT);
        team.rig().run("run", "--dry-run").succeeded();
        try (Pages restarted = new Pages(team.rig())) {
            JsonNode forecast = published.get("2.4");
            assertThat(Jsoup.parse(restarted.get("/reports/" + team.project() + "?release=2.4"))
                            .select("header")
                            .text())
                    .startsWith(TITLES.get(verdict(forecast)))
                    .endsWithIgnoringCase(forecast.at("/decision/headline").asText());
        }
        configure(team, "['2.4', '2.5']", STRICT);
    }
}
