package dev.bugcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.Postgres;
import dev.bugcast.Rig;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.report.PastForecast;
import dev.bugcast.sandbox.SimulatedRelease;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("bugcast.db");
    }

    private Database open() {
        return Database.open(new Secret("jdbc:sqlite:" + file()), Sleeper.REAL);
    }

    private void sql(String script) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file());
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        }
    }

    private void assertRefusedAndUntouched(String words) throws IOException {
        byte[] before = Files.readAllBytes(file());
        assertThatThrownBy(this::open)
                .isInstanceOf(OperationException.class)
                .hasMessageContainingAll(file().toString(), words, "untouched");
        assertThat(file()).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void issuesComeBackWholeAndOnlyOnceCommitted(boolean postgres) throws SQLException {
        IssueStore store =
                (postgres ? Database.open(new Secret(Postgres.freshSchema()), Sleeper.REAL) : open()).issues("SHOP");
        List<Issue> issues = SimulatedRelease.of("'; DROP TABLE issue; --", Rig.TODAY, 30, 0.02, 3)
                .bugs("SHOP", 1, 30, 1);
        Version version = new Version("'; DROP TABLE issue; --", Rig.TODAY, true);
        IssueStore.Stamp stamp = new IssueStore.Stamp(Instant.EPOCH, Instant.EPOCH, "r");
        store.stage(
                Issue.Role.BUG,
                IntStream.range(0, issues.size())
                        .mapToObj(i -> new IssueStore.Entry(i, stamp, issues.get(i)))
                        .toList());
        assertThat(store.history().issues()).isEmpty();

        store.commit(Map.of(Issue.Role.BUG, Set.of(0L)), Set.of(), Map.of(version.name(), version), SyncState.NONE);

        assertThat(store.history())
                .isEqualTo(new ProjectHistory("SHOP", issues.subList(1, issues.size()), List.of(version)));
    }

    @Test
    void postgresIsToldToEndEverySessionOfAClientThatHasBeenSilentForAMinute() throws SQLException {
        Database database = Database.open(new Secret(Postgres.freshSchema()), Sleeper.REAL);
        String seconds = "SELECT current_setting('tcp_keepalives_idle')::int + "
                + "current_setting('tcp_keepalives_interval')::int * " + "current_setting('tcp_keepalives_count')::int";
        for (Connection connection : List.of(database.connect(), database.borrow())) {
            try (connection;
                    Statement statement = connection.createStatement();
                    ResultSet result = statement.executeQuery(seconds)) {
                result.next();
                assertThat(result.getInt(1)).isEqualTo(60);
            }
        }
    }

    @Test
    void aFileThatIsNoDatabaseIsLeftAlone() throws IOException {
        Files.writeString(file(), "These are someone's notes, and long enough to hold a header. ".repeat(9));

        assertRefusedAndUntouched("damaged");
    }

    @Test
    void aDatabaseWithADamagedPageIsLeftAlone() throws IOException {
        open().notes("SHOP").put("a", TextNode.valueOf("x".repeat(50_000)));
        byte[] bytes = Files.readAllBytes(file());
        Arrays.fill(bytes, bytes.length - 12_288, bytes.length - 4096, (byte) 0x55);
        Files.write(file(), bytes);

        assertRefusedAndUntouched("damaged");
    }

    @Test
    void aStoreFromANewerVersionIsLeftAlone() throws Exception {
        open();
        sql("UPDATE bugcast_schema SET version = '99' WHERE version = '4'");
        assertRefusedAndUntouched("newer Bugcast");
    }

    @Test
    void anotherProgramsDatabaseIsLeftAlone() throws Exception {
        sql("CREATE TABLE recipes (name TEXT)");

        assertRefusedAndUntouched("another program");
    }

    @Test
    void aPostgresPasswordIsInNoMessage() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String url = "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort()
                    + "/bugcast?user=u&password=hunter2&loginTimeout=0.2";

            assertThatThrownBy(() -> Database.open(new Secret(url), Sleeper.REAL))
                    .hasMessageContaining("/bugcast failed")
                    .hasMessageNotContaining("hunter2");
        }
        assertThatThrownBy(
                        () -> Database.open(new Secret("jdbc:postgresql://u:hunter2@127.0.0.1/bugcast"), Sleeper.REAL))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("hunter2");
    }

    /**
     * The dump was taken from a store that version 0.1.0 wrote. It is never regenerated: each new format adds its own.
     */
    @Test
    void aStoreOfTheFirstReleaseOpensWhole() throws Exception {
        try (InputStream dump = StoreTest.class.getResourceAsStream("store-0.1.0.sql")) {
            sql(new String(dump.readAllBytes(), UTF_8));
        }

        Database database = open();
        ProjectHistory history = database.issues("SHOP").history();

        assertThat(history.issues())
                .hasSize(18)
                .allMatch(issue -> issue.reporter().id().startsWith("tester-"));
        assertThat(history.versions()).extracting(Version::name).containsExactly("2.3", "2.4");
        assertThat(history.issues())
                .allMatch(issue -> issue.triage().components().isEmpty());
        // That has the next run read them again, with their components.
        assertThat(database.issues("SHOP").stamps(Issue.Role.BUG).values())
                .hasSize(18)
                .allMatch(stamp -> stamp.fingerprint().equals("no components"));
        assertThat(history.issues().get(0).activity())
                .extracting(Activity::kind)
                .containsExactly(Activity.Kind.COMMENT, Activity.Kind.TRANSITION);
        assertThat(history.issues().get(0).earlier())
                .singleElement()
                .matches(old -> old.triage().resolution() == null);
        assertThat(database
                        .inTransaction(handle -> handle.select("SELECT content FROM forecast")
                                .mapTo(String.class)
                                .list())
                        .stream()
                        .map(Json::parse)
                        .map(PastForecast::read))
                .singleElement()
                .matches(night -> night.orElseThrow().found() > 0);
    }

    @Test
    void aStoreOfTheSecondReleaseOpensWhole() throws Exception {
        try (InputStream dump = StoreTest.class.getResourceAsStream("store-0.2.0.sql")) {
            sql(new String(dump.readAllBytes(), UTF_8));
        }

        Database database = open();
        ProjectHistory history = database.issues("SHOP").history();

        assertThat(history.issues())
                .hasSize(14)
                .allMatch(issue -> !issue.triage().components().isEmpty());
        assertThat(history.versions()).extracting(Version::name).containsExactly("2.3", "2.4");
        assertThat(history.work()).as("until the next sync").isNull();
        assertThat(database.forecasts("SHOP").before("2.4", Rig.TODAY.plusDays(1), "3ace293fee"))
                .singleElement()
                .matches(json -> PastForecast.read(json).orElseThrow().found() == 14);
    }

    @Test
    void aStoreOfTheThirdReleaseOpensWhole() throws Exception {
        try (InputStream dump = StoreTest.class.getResourceAsStream("store-0.3.0.sql")) {
            sql(new String(dump.readAllBytes(), UTF_8));
        }
        Database database = open();
        ProjectHistory history = database.issues("SHOP").history();

        assertThat(history.issues())
                .hasSize(12)
                .filteredOn(issue -> issue.triage().production())
                .hasSize(1);
        assertThat(history.work()).extracting(Issue::key).containsExactly("SHOP-500");
        assertThat(history.severityOrder()).startsWith("Blocker", "Critical");
        assertThat(database.forecasts("SHOP").before("2.4", Rig.TODAY.plusDays(1), "3ace293fee"))
                .singleElement()
                .matches(json -> PastForecast.read(json).orElseThrow().call() != null);
        assertThat(database.forecasts("SHOP").latest()).containsOnlyKeys("2.4");
    }

    @Test
    void theRunAfterAnUpgradeReadsTheComponentsOfUnchangedIssues() throws Exception {
        try (Rig rig = Rig.shop(file().getParent(), JiraConfig.Flavor.DATA_CENTER)) {
            rig.configure("store: " + file().getFileName() + "\nprojects: [{key: SHOP, releases: ['2.4']}]");
            JsonNode components = rig.forecast().path("components");
            sql("UPDATE issue SET content = json_remove(content, '$.components'); DROP INDEX "
                    + "note_by_name; DELETE FROM bugcast_schema WHERE version >= '3'");

            assertThat(rig.run("forecast", "--format", "json").json().path("components"))
                    .isEmpty();
            assertThat(rig.forecast().path("components")).isNotEmpty().isEqualTo(components);
        }
    }
}
