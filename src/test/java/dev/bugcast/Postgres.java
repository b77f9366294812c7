package dev.bugcast;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** A real PostgreSQL, named by BUGCAST_TEST_POSTGRES. A test that needs one is skipped without it. */
public final class Postgres {
    private Postgres() {}

    /** The JDBC URL of a new, empty schema. */
    public static String freshSchema() throws SQLException {
        String url = System.getenv("BUGCAST_TEST_POSTGRES");
        assumeTrue(url != null, "BUGCAST_TEST_POSTGRES names no PostgreSQL");
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE SCHEMA " + schema);
        }
        return url + (url.contains("?") ? "&" : "?") + "currentSchema=" + schema;
    }
}
