package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random teams, each held to the table of standings. */
class SituationsTest {
    private static final LocalDate TODAY = Rehearsal.TODAY;
    private static final ForecastOptions NO_TOP_BUG = Settings.DEFAULT
            .withFlags(Rig.json("{'shipWhen':[{'openAtMost':0,'severities':'top'}]}"))
            .forecastOptions(List.of(28));

    @TempDir
    Path folder;

    private static Instant ago(int days) {
        return TODAY.minusDays(days).atTime(12, 0).toInstant(ZoneOffset.UTC);
    }

    private static Issue issue(String key, Instant filed, Triage triage, List<Issue.Superseded> earlier) {
        return new Issue(
                key,
                "Bug",
                Issue.Role.BUG,
                filed,
                Person.named("tester-1"),
                Person.named("developer-1"),
                triage,
                earlier,
                List.of());
    }

    private static Issue issue(Situation team, Situation.OpenBug bug) {
        Triage now = new Triage("Blocker", null, null, team.named(bug.found()), team.named(bug.plan()));
        Triage before =
                bug.life() == Situation.Life.RAISED ? now.withSeverity("Minor") : now.withResolution("Fixed", ago(118));
        return issue(
                bug.key(),
                ago(bug.life().filed),
                now,
                bug.life().top < bug.life().filed
                        ? List.of(new Issue.Superseded(ago(bug.life().top), before))
                        : List.of());
    }

    private static Decision decide(Situation team, boolean tagged, Situation.Role lately, List<Issue> open) {
        List<Issue> issues = new ArrayList<>(open);
        List<Version> versions = new ArrayList<>();
        Map.of(Situation.Role.OLDER, 180, Situation.Role.LAST, Situation.LAST_SHIPPED, Situation.Role.THIS, 0)
                .forEach((role, days) -> {
                    versions.add(new Version(team.names().get(role), TODAY.minusDays(days), days > 0));
                    IntStream.range(0, 3)
                            .forEach(i -> issues.add(issue(
                                    "SHOP-" + (days + i),
                                    ago(days + 20 + i),
                                    new Triage(
                                            "Minor",
                                            "Fixed",
                                            ago(days + 10),
                                            tagged ? team.named(role) : List.of(),
                                            List.of()),
                                    List.of())));
                });
        team.named(lately).forEach(name -> versions.add(new Version(name, TODAY.minusDays(Situation.LATELY), true)));
        versions.add(new Version(team.names().get(Situation.Role.PATCH), TODAY, false));
        // Only a listed name is a version, and it takes two to show a product.
        String other = team.names().get(Situation.Role.OTHER_PRODUCT);
        Stream.of(team.names().get(Situation.Role.LATER), other, other.replaceFirst("\\d+", "77"))
                .filter(name ->
                        versions.stream().noneMatch(version -> version.name().equals(name)))
                .forEach(name -> versions.add(new Version(name, null, false)));
        ProjectView project = new ProjectView(
                new ProjectHistory("SHOP", issues, versions), Settings.DEFAULT.countingRules(ZoneOffset.UTC), TODAY);
        return Forecaster.forecast(project, team.names().get(team.judged()), NO_TOP_BUG)
                .decision();
    }

    @Property(seed = "25", tries = 80)
    void exactlyTheBugsThatTheTableNamesHoldAndEveryOtherIsListed(@ForAll long seed, @ForAll boolean tagged) {
        Situation team = Situation.of(new Random(seed), tagged, 15);
        OpenBugs open = decide(
                        team,
                        tagged,
                        team.lately(),
                        team.bugs().stream().map(bug -> issue(team, bug)).toList())
                .openBugs();

        assertThat(open.blocking())
                .as("%s", team)
                .extracting(OpenBugs.Blocking::key)
                .containsExactlyInAnyOrderElementsOf(team.bugs().stream()
                        .filter(bug -> team.holds(bug, team.judged(), tagged))
                        .map(Situation.OpenBug::key)
                        .toList());
        assertThat(open.uncounted()).hasSize(15 - open.blocking().size());
    }

    @Property(seed = "25", tries = 40)
    void noReopeningRaisingOrShippingLetsAFreshTopBugThrough(@ForAll long seed, @ForAll boolean tagged) {
        Situation team = Situation.of(new Random(seed), tagged, 1);
        Situation.OpenBug drawn = team.bugs().get(0);
        Situation.OpenBug fresh = new Situation.OpenBug(drawn.key(), Situation.Life.NEW, drawn.found(), drawn.plan());
        Decision.Verdict verdict =
                decide(team, tagged, null, List.of(issue(team, fresh))).verdict();

        assertThat(List.of(Situation.Life.NEW, Situation.Life.REOPENED, Situation.Life.RAISED))
                .allSatisfy(life -> assertThat(decide(
                                        team,
                                        tagged,
                                        team.lately(),
                                        List.of(issue(
                                                team,
                                                new Situation.OpenBug(drawn.key(), life, drawn.found(), drawn.plan()))))
                                .verdict())
                        .as("%s", team)
                        .isEqualTo(verdict));
    }

    /**
     * The team lives through four months in the tracker, so that a reopening and a raising come from its own history.
     */
    @ParameterizedTest
    @EnumSource
    void theSameHoldsThroughEachTrackersHistory(TrackerContractTest.Kind kind) {
        Situation drawn = Situation.of(new Random(kind.name().hashCode()), false, 10);
        Situation plan = new Situation(drawn.names(), Situation.Role.THIS, Situation.Role.HOTFIX, drawn.bugs());
        List<Version> versions = Stream.of(
                        Situation.Role.OLDER,
                        Situation.Role.PATCH,
                        Situation.Role.THIS,
                        Situation.Role.CANDIDATE,
                        Situation.Role.LATER,
                        Situation.Role.BUCKET,
                        Situation.Role.NO_PLAN)
                .map(role -> new Version(
                        plan.names().get(role),
                        role == Situation.Role.OLDER ? TODAY.minusDays(9) : null,
                        role == Situation.Role.OLDER))
                .toList();
        Issue first = issue("SHOP-1", ago(20), new Triage("Minor", null, null, List.of(), List.of()), List.of());
        try (Team team = TrackerContractTest.team(kind, new ProjectHistory("SHOP", List.of(first), versions), folder)) {
            for (int day = 120; day > 0; day--) {
                for (Situation.OpenBug bug : plan.bugs()) {
                    live(team, plan, bug, day);
                }
                if (day == Situation.LAST_SHIPPED || day == Situation.LATELY) {
                    team.ship(plan.names().get(day == Situation.LATELY ? Situation.Role.HOTFIX : Situation.Role.LAST));
                }
                team.rig().passDays(1);
            }
            List<Situation.Role> judged = List.of(Situation.Role.THIS, Situation.Role.PATCH);
            team.rig()
                    .configure("projects: [{key: %s, releases: ['%s', '%s']}]"
                            .formatted(
                                    team.project(),
                                    plan.names().get(judged.get(0)),
                                    plan.names().get(judged.get(1))));

            assertThat(team.rig()
                            .run(
                                    "run",
                                    "--dry-run",
                                    "--format",
                                    "json",
                                    "--set",
                                    "shipWhen=[{openAtMost: 0, severities: top}]")
                            .lines())
                    .zipSatisfy(
                            judged,
                            (forecast, release) -> assertThat(
                                            forecast.at("/decision/blocking").findValuesAsText("key"))
                                    .as("%s of %s", release, plan)
                                    .containsExactlyInAnyOrderElementsOf(plan.bugs().stream()
                                            .filter(bug -> plan.holds(bug, release, false))
                                            .map(bug -> team.key(bug.key()))
                                            .toList()));
        }
    }

    private static void live(Team team, Situation plan, Situation.OpenBug bug, int daysAgo) {
        boolean raised = bug.life() == Situation.Life.RAISED;
        Issue issue = issue(
                bug.key(),
                team.rig().clock.instant(),
                new Triage(raised ? "Minor" : "Blocker", null, null, List.of(), List.of()),
                List.of());
        if (daysAgo == bug.life().filed) {
            team.file(issue);
        } else if (daysAgo == bug.life().top && raised) {
            team.setSeverity(bug.key(), "Blocker");
        } else if (bug.life() == Situation.Life.REOPENED && (daysAgo == 118 || daysAgo == bug.life().top)) {
            team.resolve(issue, daysAgo == 118 ? "Fixed" : null);
        }
        if (daysAgo == 1) {
            plan.named(bug.plan()).forEach(version -> team.plan(bug.key(), version));
        }
    }

    @Test
    void inJiraASecondSeverityFieldHoldsUntilTheSettingsNameTheField() {
        try (JiraTeam team = JiraTeam.with(folder, JiraConfig.Flavor.CLOUD, TrueHistory.SMALL)) {
            Rig rig = team.rig();
            String field = rig.site.addProjectField(
                    "SHOP", "Bug Severity", "com.atlassian.jira.plugin.system.customfieldtypes:textfield");
            rig.file("SHOP-900", "2.4", "tester-1");
            rig.site.edit("SHOP-900", Json.object().put(field, "Critical - no workaround"));

            assertThat(rig.forecast("--dry-run").at("/decision/blocking").findValuesAsText("key"))
                    .contains("SHOP-900");
            assertThat(rig.forecast("--dry-run", "--set", "severityField=priority")
                            .at("/decision/blocking")
                            .findValuesAsText("key"))
                    .doesNotContain("SHOP-900");
        }
    }
}
