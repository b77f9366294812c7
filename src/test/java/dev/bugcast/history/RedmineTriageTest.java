package dev.bugcast.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.redmine.RedmineRig;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedmineTriageTest {
    private static final String NO_TOP_BUG = ", shipWhen: [{openAtMost: 0, severities: top}]}]";

    @TempDir
    Path folder;

    private static Issue unplanned(RedmineRig rig, String severity) {
        return new Issue(
                "SHOP-900",
                "Bug",
                Issue.Role.BUG,
                rig.clock.instant(),
                Person.named("tester-1"),
                Person.named("developer-1"),
                new Triage(severity, null, null, List.of(), List.of()),
                List.of(),
                List.of());
    }

    /** The last is the highest, whatever it is called. */
    @ParameterizedTest
    @ValueSource(strings = {"Immediate", "Sofort", "今すぐ", "Drop everything"})
    void aNewBugOfTheHighestPriorityWithNoTargetVersionHoldsTheReleaseAndIsNamedAndLinked(String highest) {
        try (RedmineRig rig = new RedmineRig(
                folder,
                TrueHistory.SMALL,
                "{'priorities':['" + highest + "','Blocker','Critical','Major','Minor','Trivial']}")) {
            rig.configure("projects: [{key: " + rig.project() + NO_TOP_BUG);
            rig.file(unplanned(rig, highest));
            rig.run("run").succeeded();
            String key = "#" + rig.id("SHOP-900");
            Document issue = rig.page("/issues/" + rig.ownIssues().get(0).path("id"));
            String link = issue.selectFirst("a:contains(bugs to fix)")
                    .attr("href")
                    .substring(rig.url().length());

            assertThat(rig.run("gate"))
                    .matches(result -> result.code() == 3
                            && result.out().contains(key + " (" + highest + ", filed today, neither"));
            assertThat(issue.select(".journal a.issue").eachText())
                    .as("Redmine's own reference")
                    .contains(key);
            assertThat(issue.select(".collapsed-text").text()).contains("Time-Pause");
            assertThat(issue.select(".description .wiki").text())
                    .startsWith(issue.selectFirst(".journal .wiki strong").text());
            assertThat(rig.page(link).select("td.id").eachText()).containsExactly(key.substring(1));
        }
    }

    @Test
    void anotherProjectsSharedVersionsNeitherTakeTheVerdictAwayNorMakeABugAKnownOne() {
        try (RedmineRig rig = new RedmineRig(folder, TrueHistory.SMALL, "{}")) {
            rig.configure("projects: [{key: " + rig.project() + NO_TOP_BUG);
            rig.file(unplanned(rig, "Blocker"));
            rig.passDays(3);
            JsonNode before = rig.forecast("--dry-run");
            String part = rig.project() + "-part";
            rig.rest(
                    null,
                    "POST",
                    "/projects.json",
                    Rig.json("{'project':{'name':'Part','identifier':'%s','parent_id':%s}}"
                            .formatted(
                                    part,
                                    rig.get("/projects/" + rig.project() + ".json")
                                            .at("/project/id"))));
            for (String name : List.of("2.4", "2.3.0")) {
                rig.rest(
                        null,
                        "POST",
                        "/projects/" + part + "/versions.json",
                        Rig.json("{'version':{'name':'%s','status':'closed','sharing':'tree','due_date':'%s'}}"
                                .formatted(name, Rig.TODAY.plusDays(1))));
            }

            assertThat(before.at("/decision/blocking")).hasSize(1);
            assertThat(rig.forecast("--dry-run")).isEqualTo(before).isEqualTo(rig.cleanForecast());
        }
    }

    @Test
    void aReopenedImmediateBugHoldsAfterAHotfixWhileTheNextHotfixIsNotHeldByTheMainLinesBugs() {
        List<Version> versions = List.of(
                new Version("2.4", Rig.TODAY.plusDays(10), true),
                new Version("2.5", Rig.TODAY.plusDays(90), false),
                new Version("2.4.2", Rig.TODAY.plusDays(70), false));
        try (RedmineRig rig = new RedmineRig(
                folder,
                new ProjectHistory("SHOP", TrueHistory.SMALL.issues(), versions),
                "{'priorities':['Immediate','Blocker','Critical','Major','Minor','Trivial']}")) {
            rig.configure("projects: [{key: " + rig.project() + NO_TOP_BUG);
            Issue bug = unplanned(rig, "Immediate");
            rig.file(bug);
            rig.resolve(bug, "Fixed");
            rig.passDays(60);
            rig.ship("2.4.1");
            rig.passDays(2);
            rig.resolve(bug, null);
            rig.forecast("--dry-run", "--release", "2.5");
            Function<String, Cli.Result> gate = release -> rig.run("gate", "--release", release);

            assertThat(gate.apply("2.5"))
                    .matches(result -> result.code() == 3 && result.out().contains(rig.key(bug.key())));
            rig.plan(bug.key(), "2.5");
            rig.forecast("--dry-run", "--release", "2.5");
            assertThat(gate.apply("2.5").code()).isEqualTo(3);
            gate.apply("2.4.2").succeeded();
        }
    }
}
