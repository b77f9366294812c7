package dev.bugcast.store;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.pool.HikariPool;
import dev.bugcast.OperationException;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** An SQLite file or a PostgreSQL database, checked and brought up to date. It needs no closing. */
public final class Database {
    /** The newest migration that this version of Bugcast knows. */
    static final int SCHEMA = 5;

    private static final String SQLITE = "jdbc:sqlite:";
    private static final Duration BUSY_WAIT = Duration.ofSeconds(60);

    private final DataSource source;
    private final DataSource pooled;
    private final @Nullable StoreFiles files;
    private final String name;
    private final UnaryOperator<String> withoutSecrets;
    private final Jdbi jdbi;

    private Database(DataSource source, StoreFiles files) {
        this.source = source;
        this.pooled = source;
        this.files = files;
        this.name = files.file().toString();
        this.withoutSecrets = UnaryOperator.identity();
        this.jdbi = Jdbi.create(this::borrow);
    }

    private Database(DataSource source, DataSource pooled, PostgresAddress address) {
        this.source = source;
        this.pooled = pooled;
        this.files = null;
        this.name = address.name();
        this.withoutSecrets = address::withoutValues;
        this.jdbi = Jdbi.create(this::borrow);
    }

    /** A damaged store, or one from a newer version, is named and left untouched. */
    public static Database open(Secret url, Sleeper sleeper) {
        Optional<StoreFiles> files = filesOf(url);
        Database database = files.map(Database::sqlite).orElseGet(() -> postgres(url));
        if (database.checkedVersion() < SCHEMA) {
            Lock lock = database.lock("_schema", sleeper);
            try (lock) {
                database.migrate();
            }
        }
        // Only now is it known to be Bugcast's own.
        files.ifPresent(StoreFiles::makePrivate);
        return database;
    }

    /** Those that hold a store's data. PostgreSQL has none. */
    public static List<Path> files(Secret url) {
        return filesOf(url).map(StoreFiles::withJournals).orElse(List.of());
    }

    private static Optional<StoreFiles> filesOf(Secret url) {
        return Optional.of(url.value())
                .filter(text -> text.startsWith(SQLITE))
                .map(text -> new StoreFiles(Path.of(text.substring(SQLITE.length()))));
    }

    private static Database sqlite(StoreFiles files) {
        try {
            StoreFiles.create(files.file());
        } catch (IOException e) {
            throw new OperationException(
                    "The store " + files.file() + " cannot be made. Check its folder: " + e.getMessage(), e);
        }
        SqliteLibrary.load();
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout((int) BUSY_WAIT.toMillis());
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl(SQLITE + files.file());
        return new Database(source, files);
    }

    private static Database postgres(Secret url) {
        PostgresAddress address = new PostgresAddress(url);
        PGSimpleDataSource source = new PGSimpleDataSource();
        try {
            source.setUrl(url.value());
        } catch (IllegalArgumentException quotesTheUrl) {
            throw PostgresAddress.misshapen();
        }
        source.setTcpKeepAlive(true);
        try {
            return new Database(source, ConnectionPools.of(url, source), address);
        } catch (HikariPool.PoolInitializationException e) {
            throw new Database(source, source, address).failure(e);
        }
    }

    /** Whether several machines can share it. */
    public boolean isShared() {
        return files == null;
    }

    /** A session of its own, which may hold a lock. */
    public Connection connect() throws SQLException {
        Connection connection = source.getConnection();
        if (isShared()) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(ConnectionPools.KEEP_ALIVE);
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        }
        return connection;
    }

    /** For short work. Closing it keeps its session, so it must hold no lock of its own. */
    public Connection borrow() throws SQLException {
        return pooled.getConnection();
    }

    public IssueStore issues(String project) {
        return new IssueStore(this, project);
    }

    public ForecastStore forecasts(String project) {
        return new ForecastStore(this, project);
    }

    public Notes notes(String project) {
        return new Notes(this, project);
    }

    /** Waits until no other run holds this name. The lock ends with its process, so a crash leaves none behind. */
    public Lock lock(String what, Sleeper sleeper) {
        return Lock.await(
                what, sleeper, () -> files == null ? Lock.advisory(this, what) : Lock.onFile(files.lock(what)));
    }

    <T> T inTransaction(Function<Handle, T> work) {
        try {
            return jdbi.inTransaction(work::apply);
        } catch (JdbiException e) {
            throw failure(e);
        }
    }

    void useTransaction(Consumer<Handle> work) {
        inTransaction(handle -> {
            work.accept(handle);
            return true;
        });
    }

    void execute(String sql, Object... values) {
        inTransaction(handle -> handle.execute(sql, values));
    }

    /** The one column of a query. */
    List<String> texts(String sql, Object... values) {
        return inTransaction(
                handle -> handle.select(sql, values).mapTo(String.class).list());
    }

    /** The second column of a query under its first, in order. */
    <T> Map<String, T> pairs(Function<String, T> read, String sql, Object... values) {
        return inTransaction(handle -> handle.select(sql, values)
                .reduceResultSet(new TreeMap<>(), (pairs, row, context) -> {
                    pairs.put(row.getString(1), read.apply(row.getString(2)));
                    return pairs;
                }));
    }

    /** Only the driver's own words are shown: the layers above it quote the URL and the statement's values. */
    OperationException failure(Exception e) {
        Throwable cause = ExceptionUtils.stream(e)
                .filter(SQLException.class::isInstance)
                .reduce((outer, inner) -> inner)
                .orElse(ExceptionUtils.getRootCause(e));
        String reason = withoutSecrets
                .apply(requireNonNullElse(cause.getMessage(), cause.toString()))
                .lines()
                .findFirst()
                .orElse("");
        return reason.contains("SQLITE_NOTADB") || reason.contains("SQLITE_CORRUPT")
                ? damaged(reason)
                : new OperationException("The store " + name + " failed: " + reason, e);
    }

    private OperationException damaged(String reason) {
        return new OperationException("The store " + name + " is damaged, or is some other file (" + reason
                + "), and was left untouched. Restore a backup, or name a new store: Bugcast "
                + "then reads the tracker afresh and loses only its track record.");
    }

    private int checkedVersion() {
        String health = isShared() ? "ok" : texts("PRAGMA quick_check(1)").get(0);
        if (!health.equals("ok")) {
            throw damaged(health.replace('\n', ' '));
        }
        String findHistory = isShared()
                ? "SELECT count(to_regclass('bugcast_schema'))"
                : "SELECT count(*) FROM sqlite_master WHERE name = 'bugcast_schema'";
        String findVersion = "SELECT coalesce(max(CAST(version AS INTEGER)), 0) FROM bugcast_schema WHERE success";
        int version = texts(findHistory).contains("0")
                ? 0
                : Integer.parseInt(texts(findVersion).get(0));
        if (version > SCHEMA) {
            throw new OperationException("The store " + name + " was written by a newer Bugcast (format " + version
                    + "; this one knows up to " + SCHEMA + ") and was left untouched. Upgrade Bugcast.");
        }
        return version;
    }

    private void migrate() {
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(source)
                    .table("bugcast_schema")
                    .locations("classpath:dev/bugcast/store/migrations")
                    .placeholders(Map.of("onlyIfShared", isShared() ? "" : "--"))
                    .javaMigrations(new QuartzTables(isShared()))
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            if (String.valueOf(e.getMessage()).contains("non-empty schema")) {
                throw new OperationException(
                        "The store " + name + " holds another program's tables, and was left "
                                + "untouched. Give Bugcast one of its own.",
                        e);
            }
            throw failure(e);
        }
    }

    /** One note of every project that has it, by project, as JSON text. */
    public Map<String, String> notesNamed(String name) {
        return pairs(text -> text, "SELECT project, content FROM note WHERE name = ?", name);
    }
}
