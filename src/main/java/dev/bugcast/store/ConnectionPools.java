package dev.bugcast.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.bugcast.Secret;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;

/**
 * One pool for each PostgreSQL. A project's night has dozens of small transactions, and the server starts a process for
 * each new connection.
 */
final class ConnectionPools {
    /**
     * Has the server end a session whose client has been silent for a minute, as after a power loss. By the system's
     * defaults it would keep the session, and so its locks, for two hours.
     */
    static final String KEEP_ALIVE = """
            SELECT set_config(name, wanted, false) FROM pg_settings JOIN (VALUES
              ('tcp_keepalives_idle', '30'), ('tcp_keepalives_interval', '10'), ('tcp_keepalives_count', '3'),
              ('tcp_user_timeout', '60000')) AS keep_alive (name, wanted) USING (name)""";

    /** One for each of the 64 projects that may run at once, and some for the schedule and the pages. */
    private static final int MOST_CONNECTIONS = 80;

    /** A server that is down is reported after this long. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    /** A pool that is not used empties itself, so none needs closing. */
    private static final Duration IDLE = Duration.ofSeconds(10);

    private static final Map<Secret, DataSource> POOLS = new ConcurrentHashMap<>();

    private ConnectionPools() {}

    /** Throws at once where the first connection cannot be made. */
    static DataSource of(Secret url, DataSource direct) {
        return POOLS.computeIfAbsent(url, unused -> {
            HikariConfig config = new HikariConfig();
            config.setDataSource(direct);
            config.setConnectionInitSql(KEEP_ALIVE);
            config.setMaximumPoolSize(MOST_CONNECTIONS);
            config.setMinimumIdle(0);
            config.setIdleTimeout(IDLE.toMillis());
            config.setConnectionTimeout(LONGEST_WAIT.toMillis());
            return new HikariDataSource(config);
        });
    }
}
