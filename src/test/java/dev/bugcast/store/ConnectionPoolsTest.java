package dev.bugcast.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.Postgres;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** On a real PostgreSQL. */
class ConnectionPoolsTest {
    @Test
    void theMostProjectsAtOnceLeaveAConnectionFree() throws SQLException {
        Database database = Database.open(new Secret(Postgres.freshSchema()), Sleeper.REAL);
        List<Connection> held = new ArrayList<>();
        try {
            while (held.size() < 64) {
                held.add(database.borrow());
            }

            assertThat(database.issues("SHOP").history().issues()).isEmpty();
        } finally {
            for (Connection connection : held) {
                connection.close();
            }
        }
    }

    @Test
    void aServerThatTurnsUsAwayIsQuoted() throws SQLException {
        String url = Postgres.freshSchema();
        String role = url.replaceFirst(".*=", "");
        try (Connection owner = DriverManager.getConnection(url);
                Statement sql = owner.createStatement()) {
            sql.execute("CREATE ROLE %1$s LOGIN PASSWORD '%1$s'; GRANT ALL ON SCHEMA %1$s TO %1$s".formatted(role));
            Database database = Database.open(new Secret(url + "&user=" + role + "&password=" + role), Sleeper.REAL);
            sql.execute("ALTER ROLE " + role + " NOLOGIN");
            sql.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = '" + role + "'");
            // The pool trusts a connection that was used in the last half second.
            Sleeper.REAL.sleep(Duration.ofMillis(600));

            assertThatThrownBy(() -> database.issues("SHOP").history())
                    .hasMessageContaining("is not permitted to log in");
        }
    }
}
