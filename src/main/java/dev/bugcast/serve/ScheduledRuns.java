package dev.bugcast.serve;

import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.run.NightlyRun;
import dev.bugcast.run.RunLog;
import dev.bugcast.run.RunRequest;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.connect.TrackerPool;
import dev.bugcast.tracker.connect.Trackers;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a project when it is due. One project's failure does not affect the others. */
final class ScheduledRuns {
    private static final Logger LOG = LoggerFactory.getLogger(ScheduledRuns.class);

    private final Config config;
    private final Database database;
    private final Environment environment;
    private final Timetable timetable;
    private final Listener listener;
    private final TrackerPool trackers;
    private final Set<Thread> running = ConcurrentHashMap.newKeySet();
    private Instant refusedUntil = Instant.MIN;
    private String refusal = "";

    /** Hears of each run on this node. */
    @FunctionalInterface
    interface Listener {
        void ran(String project, boolean good, Duration took);
    }

    ScheduledRuns(Config config, Database database, Environment environment, Listener listener) {
        this.config = config;
        this.database = database;
        this.environment = environment;
        this.timetable = new Timetable(config.schedule(), config.zone());
        this.listener = listener;
        this.trackers = new TrackerPool(environment.clock());
    }

    /**
     * Runs a project unless it has had a good run since its last scheduled time. A catch-up, a late trigger and a
     * recovery can all ask for the same run.
     */
    void runIfDue(String key, Instant scheduled) {
        Instant now = Collections.max(List.of(scheduled, environment.clock().instant()));
        RunLog log = new RunLog(database, key);
        running.add(Thread.currentThread());
        try {
            if (isDue(key, now)) {
                run(config.project(key), log, now);
            }
        } catch (OperationException | BadInputException e) {
            fail(log, now, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.error("{}: a fault in Bugcast itself. Please report it.", key, e);
            fail(log, now, "A fault in Bugcast itself: " + e.getClass().getSimpleName());
        } finally {
            running.remove(Thread.currentThread());
            // The interrupt was for this run. Left set, it makes Quartz log its worker's stack.
            Thread.interrupted();
        }
    }

    boolean isDue(String key, Instant now) {
        return new RunLog(database, key)
                .read()
                .since()
                .map(since -> timetable.isDue(since, now))
                .orElse(true);
    }

    boolean isIdle() {
        return running.isEmpty();
    }

    void interrupt() {
        running.forEach(Thread::interrupt);
    }

    private void run(Config.Project project, RunLog log, Instant started) {
        NightlyRun.Result result = trackers.with(
                () -> connect(started),
                tracker -> new NightlyRun(tracker, database, config, project, environment)
                        .run(
                                new RunRequest(null, false, Json.object(), ForecastOptions.DEFAULT.horizons(), null),
                                started));
        if (result.failures().isEmpty()) {
            LOG.info("{}: done.", project.key());
            listener.ran(
                    project.key(),
                    true,
                    Duration.between(started, environment.clock().instant()));
        } else {
            fail(log, started, String.join(" ", result.failures()));
        }
    }

    /**
     * Connects to the tracker. After a refused login no project tries again until the next scheduled time, since
     * repeated bad logins can lock the account.
     */
    private synchronized Tracker connect(Instant now) {
        if (now.isBefore(refusedUntil)) {
            throw new OperationException(refusal);
        }
        try {
            return Trackers.connect(config.tracker(), environment);
        } catch (TrackerException e) {
            if (e.isRefusedLogin()) {
                refusedUntil = timetable.next(now);
                refusal = String.valueOf(e.getMessage());
            }
            throw e;
        }
    }

    private void fail(RunLog log, Instant started, String reason) {
        LOG.error("{}: {}", log.project(), reason);
        listener.ran(
                log.project(),
                false,
                Duration.between(started, environment.clock().instant()));
        try {
            log.failed(reason);
        } catch (OperationException storeIsDown) {
            LOG.error("{}: {}", log.project(), storeIsDown.getMessage());
        }
    }
}
