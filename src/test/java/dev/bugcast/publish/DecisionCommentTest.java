package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Environment;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.config.Config;
import dev.bugcast.config.ForecastField;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.forecast.Decision.Verdict;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.report.PastForecast;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SimulatedShop;
import dev.bugcast.tracker.JiraTeam;
import dev.bugcast.tracker.jira.Site;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DecisionCommentTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Flavor.class)
    void aHoldOpensTheCommentAndLinksToTheBugsThatWouldSettleIt(Flavor flavor) {
        try (Rig rig = Rig.shop(folder, flavor)) {
            rig.configure(
                    "projects: [{key: SHOP, releases: ['2.4'], shipWhen: [{openAtMost: 0, severities: Blocker}]}]");
            rig.site.load(new ProjectHistory("SHOP", List.of(), List.of(new Version("2.4", null, false))), Instant.MAX);
            // The simulated shop has two open blockers of its own.
            List.of("SHOP-205", "SHOP-210").forEach(key -> rig.site.resolve(key, "Fixed"));
            for (String key : List.of("SHOP-901", "SHOP-902")) {
                rig.file(key, "2.4", "tester-1");
                rig.site.edit(key, Rig.json("{'priority':{'name':'Blocker'}}"));
            }
            rig.forecast();
            Matcher link = Pattern.compile("/issues/\\?jql=([^\"\\]]+)")
                    .matcher(rig.rest("GET", "/issue/" + rig.issue().key() + "/comment", "")
                            .toString());

            assertThat(rig.lastComment()
                            .lines()
                            .filter(line -> !line.isBlank())
                            .takeWhile(line -> !line.matches("Details|----")))
                    .hasSizeLessThanOrEqualTo(6)
                    .asString()
                    .containsPattern("^.\\**Hold SHOP 2.4.*Blocker bugs:\\** 2 block it.*Fix SHOP-901, SHOP-902");
            assertThat(rig.issue().fields()).containsEntry("Bugcast Decision", "hold");
            assertThat(link.find()).isTrue();
            assertThat(rig.rest(
                                    "GET",
                                    (flavor == Flavor.CLOUD ? "/search/jql" : "/search") + "?fields=summary&jql="
                                            + link.group(1),
                                    "")
                            .findValuesAsText("key"))
                    .containsExactlyInAnyOrder("SHOP-901", "SHOP-902");

            List.of("SHOP-901", "SHOP-902").forEach(key -> rig.site.resolve(key, "Fixed"));
            rig.passDays(1);
            rig.forecast();

            assertThat(rig.issue().comments())
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("Ship SHOP 2.4", "the verdict was hold");
        }
    }

    @Test
    void aVerdictThatHoversNotifiesOfEachEndOfShipAndTheCommentStaysTrue() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            long limit = rig.forecast("--dry-run").at("/decision/escapes/p90").asLong() * 2 / 3;
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], shipWhen: [{escapesAtMost: " + limit + "}]}]");
            for (int night = 0; night < 5; night++) {
                boolean strict = night % 2 == 0;
                rig.forecast("--set", "confidence=" + (strict ? 0.99 : 0.51));
                assertThat(List.of(rig.lastComment(), new JiraTeam(rig).description()))
                        .allMatch(text -> text.startsWith(strict ? "Close call" : "Ship"));
                rig.passDays(1);
            }

            assertThat(rig.issue().comments())
                    .as("the first, the first ship, and its two ends")
                    .hasSize(4);
        }
    }

    /** The nights that add a comment, for chances against a confidence of 80%. */
    private static List<Integer> announcements(double... chances) {
        List<Integer> nights = new ArrayList<>();
        Movement.Flips flips = Movement.Flips.NONE;
        PastForecast announced = null;
        PastForecast latest = null;
        for (int i = 0; i < chances.length; i++) {
            Verdict verdict =
                    chances[i] >= 0.8 ? Verdict.SHIP : (chances[i] <= 0.2 ? Verdict.HOLD : Verdict.CLOSE_CALL);
            PastForecast now = new PastForecast(
                    Rig.TODAY.plusDays(i),
                    "converging",
                    50,
                    null,
                    null,
                    null,
                    Map.of(),
                    0.1,
                    new PastForecast.Call(verdict, Rig.TODAY.plusYears(1), chances[i], null),
                    null);
            if (announced == null || Movement.isNews(announced, latest, now, flips)) {
                nights.add(i);
                announced = now;
            }
            flips = flips.after(latest, now);
            latest = now;
        }
        return nights;
    }

    @Test
    void aChangeIsNewsAtOnceUnlessItHoversAndThenOnceItStays() {
        assertThat(announcements(0.18, 0.21, 0.19, 0.22, 0.17, 0.21, 0.19, 0.21, 0.18, 0.22, 0.19))
                .containsExactly(0, 1);
        assertThat(announcements(0.18, 0.21, 0.19, 0.19, 0.19, 0.19, 0.19, 0.19, 0.19, 0.19, 0.19))
                .containsExactly(0, 1, 9);
        assertThat(announcements(0.18, 0.21, 0.19, 0.4, 0.0)).containsExactly(0, 1, 4);
    }

    @Test
    void leavingShipIsNewsHoweverItHoversAndWhetherOrNotItWasAnnounced() {
        assertThat(announcements(0.1, 0.81, 0.79)).containsExactly(0, 1, 2);
        assertThat(announcements(0.78, 0.81, 0.79, 0.82, 0.77, 0.78)).containsExactly(0, 1, 2, 4);
    }

    @Test
    void aSiteWithOnlyTheFirstSevenFieldsIsNotToldThatItsFieldsAreOutOfDate() {
        try (Rig rig = new Rig(folder, Flavor.DATA_CENTER)) {
            rig.site.load(SimulatedShop.history(Rig.TODAY, 120, 1), rig.clock.instant());
            rig.site.set(Quirk.NO_ATTACHMENTS, true);
            Site site = Site.connect(
                    (JiraConfig) Config.read(rig.config(), Map.of()).tracker(),
                    new Environment(rig.clock, duration -> {}, new Random(1), Progress.SILENT));
            Stream.of(ForecastField.values())
                    .limit(7)
                    .forEach(field ->
                            site.fields().addToDefaultScreen(site.fields().create(field)));

            rig.forecast();
            assertThat(rig.issue().fields()).hasSize(7);
            assertThat(rig.lastComment()).doesNotContain("cannot be set");

            rig.run("setup").succeeded();
            rig.forecast();
            assertThat(rig.issue().fields()).hasSize(10);
        }
    }
}
