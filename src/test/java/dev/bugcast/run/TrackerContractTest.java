package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.OperationException;
import dev.bugcast.Progress;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.Sleeper;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.serve.Service;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.github.GitHubRig;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The same nights on every tracker. Redmine is the real server, and the others are stand-ins. */
class TrackerContractTest {
    private static final Pattern COMMENT_NUMBER = Pattern.compile("Bugcast ref \\w+\\.(\\d+)\\.");

    @TempDir
    Path folder;

    enum Kind {
        JIRA_CLOUD,
        JIRA_DATA_CENTER,
        REDMINE,
        GITHUB
    }

    private Team team(Kind kind, ProjectHistory history) {
        return team(kind, history, folder);
    }

    static Team team(Kind kind, ProjectHistory history, Path folder) {
        Team team = switch (kind) {
            case JIRA_CLOUD -> JiraTeam.with(folder, JiraConfig.Flavor.CLOUD, history);
            case JIRA_DATA_CENTER -> JiraTeam.with(folder, JiraConfig.Flavor.DATA_CENTER, history);
            case REDMINE -> new RedmineRig(folder, history, "{'fields':{'Bugcast Remaining Bugs':'int'}}");
            case GITHUB -> new GitHubRig(folder, history);
        };
        team.rig().configure("projects: [{key: " + team.project() + ", releases: ['2.4']}]");
        return team;
    }

    @ParameterizedTest
    @EnumSource
    void eachNightGivesTheForecastOfWhatReallyHappenedOnOneIssue(Kind kind) {
        try (Team team = team(kind, TrueHistory.SHOP)) {
            Rehearsal rig = team.rig();
            TrueHistory truth = new TrueHistory(rig.clock);
            rig.run("setup").succeeded();
            assertThat(rig.run("doctor").succeeded().out()).contains("Forecasts for 2.4");
            assertNight(team, truth, Settings.DEFAULT);
            rig.run("run").succeeded();
            assertThat(rig.writes()).as("a second run").isEmpty();

            rig.passDays(1);
            assertNight(team, truth, Settings.DEFAULT);
            assertThat(team.forecastIssues().get(0).comments())
                    .as("edited in place")
                    .hasSize(1);

            rig.passDays(1);
            editBugs(team, truth);
            assertNight(team, truth, Settings.DEFAULT);

            TrueHistory.assertSame(
                    rig.forecast("--as-of", Rehearsal.TODAY.minusDays(1)),
                    truth.forecast(Settings.DEFAULT, Rehearsal.TODAY.minusDays(1)));
            assertThat(rig.writes()).as("an older forecast").isEmpty();

            rig.passDays(1);
            List<String> fixed = truth.bugs(false).stream().map(Issue::key).toList();
            team.delete(fixed.get(4));
            team.moveAway(fixed.get(5));
            team.makeNoBug(fixed.get(6));
            fixed.subList(4, 7).forEach(truth::remove);
            JsonNode own = Rig.json(
                    "{'timePause':3,'severities':['Blocker','Critical','Major'],'shipWhen':[{'openAtMost':50}]}");
            team.keepSettings(own);
            assertNight(team, truth, Settings.DEFAULT.withFlags(own));
            assertThat(rig.run("gate", "--project", team.project()).succeeded().out())
                    .startsWith("Ship " + team.project() + " 2.4");
        }
    }

    private static void editBugs(Team team, TrueHistory truth) {
        Instant now = team.rig().clock.instant();
        List<Issue> fixed = truth.bugs(false);
        Issue filed = new Issue(
                "SHOP-900",
                "Bug",
                Issue.Role.BUG,
                now,
                Person.named("tester-1"),
                null,
                new Triage("Major", null, null, List.of("2.4"), List.of("2.4")),
                List.of(),
                List.of());
        team.file(filed);
        truth.file(filed);
        team.comment(fixed.get(0).key(), fixed.get(0).assignee());
        truth.actAsAssignee(fixed.get(0).key(), Activity.Kind.COMMENT);
        team.resolve(fixed.get(1), null);
        truth.resolve(fixed.get(1).key(), null);
        team.setSeverity(fixed.get(2).key(), "Minor");
        truth.change(fixed.get(2).key(), triage -> triage.withSeverity("Minor"));
        team.setRelease(fixed.get(3).key(), "2.3");
        truth.change(fixed.get(3).key(), triage -> triage.withVersions(List.of("2.3"), List.of("2.3")));
        Issue open = truth.bugs(true).stream()
                .filter(bug -> bug.assignee() != null)
                .findFirst()
                .orElseThrow();
        team.resolve(open, "Invalid");
        truth.resolve(open.key(), "Invalid");
    }

    private static void assertNight(Team team, TrueHistory truth, Settings settings) {
        LocalDate today = LocalDate.now(team.rig().clock);
        JsonNode expected = truth.forecast(settings, today);

        TrueHistory.assertSame(team.rig().forecast(), expected);
        assertThat(team.forecastIssues()).singleElement().satisfies(issue -> {
            assertThat(issue.summary()).isEqualTo("Bugcast forecast: 2.4");
            assertThat(issue.comments())
                    .last()
                    .asString()
                    .contains(today.toString(), expected.at("/bugs/found") + " found");
        });
    }

    /** The team files bugs with no version, puts some off, and renames things, in a seeded order. */
    @ParameterizedTest
    @EnumSource
    void anOpenTopBugHoldsWhateverElseIsEditedAndAKeptStoreAgreesWithAFreshOne(Kind kind) {
        ProjectHistory small = TrueHistory.SMALL;
        List<Version> versions = Stream.concat(
                        small.versions().stream(),
                        Stream.of(new Version("2.5", null, false), new Version("Backlog", null, false)))
                .toList();
        try (Team team = team(kind, new ProjectHistory(small.key(), small.issues(), versions))) {
            Rehearsal rig = team.rig();
            rig.configure("projects: [{key: " + team.project() + ", shipWhen: [{openAtMost: 0, severities: top}]}]");
            BiFunction<String, String, Issue> file = (key, severity) -> {
                Issue bug = new Issue(
                        key,
                        "Bug",
                        Issue.Role.BUG,
                        rig.clock.instant(),
                        Person.named("tester-1"),
                        Person.named("developer-1"),
                        new Triage(severity, null, null, List.of(), List.of()),
                        List.of(),
                        List.of());
                team.file(bug);
                return bug;
            };
            rig.forecast("--dry-run");
            Supplier<Cli.Result> gate = () -> rig.run("gate", "--ship-on", LocalDate.now(rig.clock));
            gate.get().succeeded();
            file.apply("SHOP-900", "Critical");
            List<Runnable> edits = new ArrayList<>(List.of(
                    () -> team.resolve(file.apply("SHOP-901", "Blocker"), "Fixed"),
                    () -> team.plan(file.apply("SHOP-902", "Blocker").key(), "Backlog"),
                    () -> team.plan(file.apply("SHOP-903", "Minor").key(), "2.5"),
                    () -> team.setSeverity("SHOP-900", "Blocker"),
                    () -> team.renameSeverity("Major", "Urgent")));
            Collections.shuffle(edits, new Random(kind.ordinal()));
            for (Runnable edit : edits) {
                rig.passDays(2);
                edit.run();
                JsonNode kept = rig.forecast("--dry-run");

                assertThat(kept).isEqualTo(rig.cleanForecast());
                assertThat(kept.at("/decision/blocking").findValuesAsText("why"))
                        .containsExactly("unplanned");
                assertThat(gate.get().code()).isEqualTo(3);
            }
            team.plan("SHOP-900", "2.5");

            assertThat(rig.forecast("--dry-run").at("/decision/deferred").findValuesAsText("to"))
                    .containsExactlyInAnyOrder("2.5", "Backlog");
            assertThat(gate.get().succeeded().out()).contains("Blocker, Critical or Urgent", "put off");
            assertThat(rig.run("doctor").out()).contains("Top: Blocker, Critical, Urgent.");
        }
    }

    /** Each run is killed one write later than the one before, just after the tracker has acted on it. */
    @ParameterizedTest
    @EnumSource
    void runsThatAreKilledOrLoseTheirRepliesLeaveNothingLostOrDoubled(Kind kind) {
        try (Team team = team(kind, TrueHistory.SMALL)) {
            Rehearsal rig = team.rig();
            int killed = 0;
            while (runUntil(rig, rig::changesSomething).code() != 0) {
                assertThat(++killed).isLessThan(12);
            }
            assertThat(killed).isGreaterThan(1);
            assertWhole(team, 1);

            rig.passDays(1);
            rig.fault = (request, answer) -> answer.get();
            team.keepSettings(Rig.json("{'timePause':'soon'}"));
            Set<String> lost = ConcurrentHashMap.newKeySet();
            rig.fault = (request, answer) -> {
                Reply reply = answer.get();
                return lost.add(request) && (rig.changesSomething(request) || lost.size() % 3 == 0)
                        ? Reply.LOST
                        : reply;
            };
            rig.run("run").refused(1, "timePause is wrong");
            assertWhole(team, 2);
        }
    }

    private static Cli.Result runUntil(Rehearsal rig, Predicate<String> fatal) {
        AtomicBoolean dead = new AtomicBoolean();
        rig.fault = (request, answer) -> {
            Reply reply = dead.get() ? Reply.LOST : answer.get();
            dead.compareAndSet(false, fatal.test(request) && !request.contains("/uploads.json"));
            return dead.get() ? Reply.LOST : reply;
        };
        rig.sleeper = duration -> {
            if (dead.get()) {
                throw new OperationException("Killed.");
            }
        };
        return rig.run("run");
    }

    private static void assertWhole(Team team, int comments) {
        assertThat(team.forecastIssues())
                .singleElement()
                .satisfies(issue -> assertThat(issue.comments().stream()
                                .map(text -> COMMENT_NUMBER
                                        .matcher(text)
                                        .results()
                                        .findFirst()
                                        .orElseThrow()
                                        .group(1)))
                        .doesNotHaveDuplicates()
                        .hasSize(comments));
    }

    @ParameterizedTest
    @EnumSource
    void aRenamedReleaseAndALostStoreKeepTheIssueAndAWrongTokenFailsTheRun(Kind kind) throws IOException {
        try (Team team = team(kind, TrueHistory.SMALL)) {
            Rehearsal rig = team.rig();
            rig.configure("projects: [" + team.project() + "]");
            rig.run("run").succeeded();
            int before = team.forecastIssues().size();
            team.renameRelease("2.4", "Spring");
            Files.delete(folder.resolve("bugcast.db"));

            rig.run("run").succeeded();

            assertThat(team.forecastIssues())
                    .hasSize(before)
                    .last()
                    .satisfies(issue -> assertThat(issue.comments())
                            .singleElement()
                            .asString()
                            .contains("Spring"));
            Files.writeString(rig.config(), Files.readString(rig.config()).replace("token: ", "token: wrong"));
            rig.run("run").refused(1, "refused the login");
            assertThat(rig.writes()).isEmpty();
        }
    }

    /** ServiceTest has Jira's. */
    @ParameterizedTest
    @EnumSource(names = {"REDMINE", "GITHUB"})
    void theServiceMakesUpAMissedNightAndServesItsReport(Kind kind) throws IOException {
        try (Team team = team(kind, TrueHistory.SMALL)) {
            Rehearsal rig = team.rig();
            Config config = Config.read(rig.config(), Map.of());
            Config.Http http = new Config.Http("127.0.0.1", 0, null);
            Environment environment = new Environment(rig.clock, Sleeper.REAL, new Random(1), Progress.SILENT);
            new RunLog(Database.open(config.store(), Sleeper.REAL), team.project())
                    .succeeded(rig.clock.instant().minus(Duration.ofDays(3)));

            try (Service service = new Service(config, http, environment)) {
                String root = "http://127.0.0.1:" + service.port() + "/";
                Rig.await(
                        "the missed night",
                        () -> HttpClient.newHttpClient()
                                .sendAsync(
                                        HttpRequest.newBuilder(URI.create(root + "metrics"))
                                                .build(),
                                        HttpResponse.BodyHandlers.ofString())
                                .join()
                                .body()
                                .contains("outcome=\"good\",project=\"" + team.project() + "\"} 1"));

                assertThat(Jsoup.connect(Jsoup.connect(root)
                                        .get()
                                        .selectFirst("a[href^=reports]")
                                        .absUrl("href"))
                                .get()
                                .text())
                        .contains(team.project() + " 2.4");
            }
            assertWhole(team, 1);
        }
    }
}
