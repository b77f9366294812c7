package dev.bugcast.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.JiraTeam;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pages show when the store has moved on, or the runs fail. */
class PagesTest {
    private static final String REPORT = "/reports/SHOP?release=2.4";
    private static final String STRICT =
            "projects: [{key: SHOP, releases: ['2.4'], shipWhen: [{openAtMost: 0, severities: top}]}]";

    @TempDir
    Path folder;

    private JiraTeam readyToShip() {
        JiraTeam team = JiraTeam.with(folder, Flavor.CLOUD, NewsTest.quiet(new Version("2.4", null, false)));
        team.rig().configure(STRICT);
        assertThat(team.rig().forecast().at("/decision/verdict").asText()).isEqualTo("ship");
        return team;
    }

    @ParameterizedTest
    @ValueSource(strings = {"accepted=[{bug: SHOP-1, release: '2.4', by: Ann, why: Rare}]", "jql=priority != Trivial"})
    void aReportIsTheOneOfItsRunWhateverItsFlagsAndWhateverHasChangedSince(String setting) {
        try (JiraTeam team = readyToShip()) {
            Rig rig = team.rig();
            rig.passDays(1);
            NewsTest.blocker(team, "SHOP-900", List.of("2.4"));
            Path ofTheRun = folder.resolve("report.html");
            rig.run("run", "--set", setting, "--horizon", 10, "--time-zone", "Asia/Tokyo", "--report", ofTheRun)
                    .succeeded();

            team.delete("SHOP-900");
            rig.configure("projects: [{key: SHOP, releases: ['2.4'], severities: Minor}]");
            rig.run("run", "--dry-run").succeeded();

            try (Pages pages = new Pages(rig)) {
                assertThat(ofTheRun)
                        .content()
                        .contains("Hold SHOP 2.4")
                        .isEqualTo(pages.get(REPORT).replaceFirst("\n<nav>.*\n", ""));
            }
        }
    }

    @Test
    void aReportThatAnEarlierVersionLeftUndrawnStillShowsWhatWasPublished() throws SQLException {
        try (JiraTeam team = readyToShip();
                Pages pages = new Pages(team.rig())) {
            Issue blocker = NewsTest.blocker(team, "SHOP-900", List.of("2.4"));
            team.rig().forecast();
            try (Connection connection = pages.database.connect();
                    Statement sql = connection.createStatement()) {
                sql.execute("UPDATE report SET forecast = json_remove(forecast, '$.inputs', '$.issue')");
            }
            team.resolve(blocker, "Fixed");
            team.rig().forecast("--dry-run");

            assertThat(Jsoup.parse(pages.get(REPORT)).body().text())
                    .startsWith("All releases · This forecast's issue Hold SHOP 2.4")
                    .contains("SHOP-900", "last published");
        }
    }

    @Test
    void theStoreKeepsOnlyTheCopiesOfItsIssuesThatAReportNeeds() throws SQLException {
        try (JiraTeam team = readyToShip();
                Pages pages = new Pages(team.rig())) {
            team.rig().forecast("--release", "2.4");
            team.rig().forecast();

            try (Connection connection = pages.database.connect();
                    Statement sql = connection.createStatement();
                    ResultSet stores = sql.executeQuery("SELECT count(DISTINCT project) FROM issue")) {
                stores.next();
                assertThat(stores.getInt(1)).isEqualTo(2);
            }
        }
    }

    @Test
    void aRunThatCannotPublishEndsAShipOnThePagesAndBeginsNone() {
        try (JiraTeam team = readyToShip();
                Pages pages = new Pages(team.rig())) {
            Rig rig = team.rig();
            rig.fault =
                    (request, answer) -> Rig.isWrite(request) ? new Reply(403, Map.of(), new byte[0]) : answer.get();
            Issue blocker = NewsTest.blocker(team, "SHOP-900", List.of("2.4"));
            Path file = folder.resolve("report.html");

            rig.run("run", "--report", file).refused(1, "could not be published");
            assertThat(pages.portfolio().get("2.4").path("verdict").asText()).isEqualTo("hold");
            assertThat(file).content().contains("The run that made this report failed.", "could not be published");

            team.resolve(blocker, "Fixed");
            rig.passDays(1);
            rig.run("run").refused(1, "could not be published");
            assertThat(pages.portfolio().get("2.4").path("verdict").asText()).isEqualTo("hold");
        }
    }

    @Test
    void thePagesSayWhenTheRunsBehindThemFailOrHaveStopped() {
        try (JiraTeam team = readyToShip();
                Pages pages = new Pages(team.rig())) {
            Rig rig = team.rig();
            String good = pages.get(REPORT);
            assertThat(good).contains("Ship SHOP 2.4").doesNotContain("failing");

            rig.fault = (request, answer) -> new Reply(401, Map.of(), new byte[0]);
            rig.run("run", "--dry-run").refused(1, "refused the login");
            assertThat(pages.get(REPORT)).as("after an experiment").isEqualTo(good);

            rig.run("run").refused(1, "refused the login");
            assertThat(Jsoup.parse(pages.get(REPORT)).body().text())
                    .startsWith("The runs for SHOP are failing")
                    .contains("refused the login");
            assertThat(pages.get("/")).contains("SHOP is not getting its forecasts");
            assertThat(Json.texts(Json.parse(pages.get("/portfolio.json")).path("failing")))
                    .containsExactly("SHOP");

            rig.fault = (request, answer) -> answer.get();
            rig.forecast();
            assertThat(pages.get("/")).doesNotContain("is not getting");

            rig.passDays(2);
            assertThat(pages.get(REPORT)).contains("are failing", "Last good run: " + Rig.TODAY);
        }
    }
}
