package dev.bugcast.store;

import dev.bugcast.OperationException;
import dev.bugcast.Sleeper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps other runs away from one project, in this process and in others. */
public final class Lock implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lock.class);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final int CHECK_SECONDS = 10;

    /**
     * Closing any channel of a file drops all of this process's locks on it, so threads must not even open one that is
     * held.
     */
    private static final Set<Path> HELD_FILES = ConcurrentHashMap.newKeySet();

    private final AutoCloseable holder;

    private Lock(AutoCloseable holder) {
        this.holder = holder;
    }

    static Lock await(String what, Sleeper sleeper, Supplier<Optional<Lock>> attempt) {
        for (long polls = 0; polls < LONGEST_WAIT.dividedBy(POLL); polls++) {
            Optional<Lock> lock = attempt.get();
            if (lock.isPresent()) {
                return lock.get();
            }
            if (polls == 1) {
                LOG.info("{}: waiting for another run to finish", what);
            }
            sleeper.sleep(POLL);
        }
        throw new OperationException("Another run has been working on " + what + " for " + LONGEST_WAIT.toMinutes()
                + " minutes, so this one did nothing.");
    }

    static Optional<Lock> onFile(Path file) {
        if (!HELD_FILES.add(file)) {
            return Optional.empty();
        }
        try {
            StoreFiles.create(file);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
            Lock lock = new Lock(() -> {
                channel.close();
                HELD_FILES.remove(file);
            });
            return lock.keepIf(channel.tryLock() != null);
        } catch (IOException e) {
            HELD_FILES.remove(file);
            throw new OperationException("The lock file " + file + " cannot be used: " + e, e);
        }
    }

    static Optional<Lock> advisory(Database database, String what) {
        try {
            Connection connection = database.connect();
            Lock lock = new Lock(connection);
            try (PreparedStatement statement = connection.prepareStatement(
                    "SELECT pg_try_advisory_lock(hashtext('bugcast ' || current_schema()), hashtext(?))")) {
                statement.setString(1, what);
                try (ResultSet result = statement.executeQuery()) {
                    return lock.keepIf(result.next() && result.getBoolean(1));
                }
            } catch (SQLException e) {
                lock.close();
                throw e;
            }
        } catch (SQLException e) {
            throw database.failure(e);
        }
    }

    private Optional<Lock> keepIf(boolean won) {
        if (!won) {
            close();
        }
        return won ? Optional.of(this) : Optional.empty();
    }

    /** A database lock ends with its connection. Call this before writing, since another node may have taken over. */
    public void confirm() {
        try {
            if (holder instanceof Connection connection && !connection.isValid(CHECK_SECONDS)) {
                throw new OperationException(
                        "The connection that held this project's lock was lost, so nothing more was published.");
            }
        } catch (SQLException e) {
            throw new OperationException("This project's lock cannot be confirmed: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            holder.close();
        } catch (Exception e) {
            LOG.warn("A lock could not be released, and ends with this process: {}", e.getMessage());
        }
    }
}
