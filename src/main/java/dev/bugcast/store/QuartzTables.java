package dev.bugcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.sql.Statement;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;

/** Migration 2: the tables of Quartz's clustered job store, from the script that Quartz ships. SQLite needs none. */
record QuartzTables(boolean needed) implements JavaMigration {
    private static final String SCRIPT = "/org/quartz/impl/jdbcjobstore/tables_postgres.sql";

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("2");
    }

    @Override
    public String getDescription() {
        return "quartz tables";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }

    @Override
    public void migrate(Context context) throws IOException, SQLException {
        if (needed) {
            try (InputStream script = requireNonNull(QuartzTables.class.getResourceAsStream(SCRIPT));
                    Statement statement = context.getConnection().createStatement()) {
                // The script's DROPs could reach another program's tables along the search path, and Flyway does the
                // committing.
                statement.execute(
                        new String(script.readAllBytes(), UTF_8).replaceAll("(?im)^(DROP TABLE|COMMIT).*$", ""));
            }
        }
    }
}
