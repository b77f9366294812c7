package dev.bugcast.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.Postgres;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other users can read neither the store's files nor its password. */
class PrivateStoreTest {
    @TempDir
    Path folder;

    private Database open(String name) {
        return Database.open(new Secret("jdbc:sqlite:" + folder.resolve(name)), Sleeper.REAL);
    }

    /** Of all that is in the folder. */
    private Map<String, String> permissions() throws IOException {
        Map<String, String> all = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.skip(1).toList()) {
                all.put(
                        folder.relativize(file).toString(),
                        PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
            }
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(strings = {"DELETE", "WAL"})
    void everyFileOfAStoreIsPrivateAndThoseOfAnOldOneBecomeSo(String journalMode) throws Exception {
        Database database = open("new/bugcast.db");
        database.lock("SHOP", Sleeper.REAL).close();
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA journal_mode = " + journalMode);
            statement.execute("BEGIN");
            statement.execute("INSERT INTO note VALUES ('SHOP', 'a', '1')");
            assertThat(permissions())
                    .containsKeys(
                            "new/bugcast.db" + (journalMode.equals("WAL") ? "-wal" : "-journal"),
                            "new/bugcast.db.locks/SHOP")
                    .allSatisfy((name, mode) -> assertThat(mode).as(name).endsWith("------"));
            statement.execute("COMMIT");

            Map<String, String> before = permissions();
            for (String name : before.keySet()) {
                String open = Files.isDirectory(folder.resolve(name)) ? "rwxr-xr-x" : "rw-rw-r--";
                Files.setPosixFilePermissions(folder.resolve(name), PosixFilePermissions.fromString(open));
            }
            open("new/bugcast.db");

            before.put("new", "rwxr-xr-x");
            assertThat(permissions())
                    .as("all but the folder, which may hold other things")
                    .isEqualTo(before);
        }
    }

    @Test
    void aFileThatIsNoStoreKeepsItsPermissions() throws IOException {
        Path notes =
                Files.writeString(folder.resolve("notes.txt"), "Someone's notes, long enough for a header. ".repeat(9));
        Files.setPosixFilePermissions(notes, PosixFilePermissions.fromString("rw-r--r--"));

        assertThatThrownBy(() -> open("notes.txt")).isInstanceOf(OperationException.class);

        assertThat(permissions()).containsEntry("notes.txt", "rw-r--r--");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1:1/bugcast;password=hunter2",
                "127.0.0.1:1/bugcast&password=hunter2",
                "127.0.0.1:1/bugcast password=hunter2",
                "127.0.0.1:1/bugcast%3Fpassword%3Dhunter2",
                "127.0.0.1:1/bugcast;user=u;pwd=hunter2?ssl=false",
                "127.0.0.1:1;password=hunter2/bugcast",
                "127.0.0.1:hunter2/bugcast",
                "127.0.0.1:1/u:hunter2@bugcast",
                "127.0.0.1:1/bugcast?user=u;password=hunter2",
                "127.0.0.1:1/bugcast?sslmode=require?Password=hunter2",
                "127.0.0.1:1/bugcast?password=hunter2%"
            })
    void anAddressWithItsPasswordOutOfPlaceIsRefusedAndNotShown(String address) {
        assertThatThrownBy(() -> Database.open(new Secret("jdbc:postgresql://" + address), Sleeper.REAL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("?user=name&password=")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @ParameterizedTest
    @ValueSource(strings = {"user=u:hunter2", "sslmode=hunter2", "targetServerType=hunter2"})
    void whatTheDriverOrTheServerQuotesIsNotShown(String parameter) throws SQLException {
        Secret url = new Secret(Postgres.freshSchema() + "&" + parameter);

        assertThatThrownBy(() -> Database.open(url, Sleeper.REAL))
                .hasMessageContaining("<" + parameter.replaceFirst("=.*", ">"))
                .hasMessageNotContaining("hunter2");
    }
}
