package dev.bugcast.serve;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Sleeper;
import dev.bugcast.config.Config;
import dev.bugcast.run.Reports;
import dev.bugcast.run.RunLog;
import dev.bugcast.store.Database;
import dev.bugcast.store.Lock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.quartz.Job;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Bugcast left running: the schedule and the status pages. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    /** A run gets this long to finish when the service stops. One that is cut off is finished at the next start. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    /** How many projects one node runs at once by default. Each has its own limit on requests in flight. */
    private static final int DEFAULT_PARALLEL_PROJECTS = 2;

    private static final Duration POLL = Duration.ofMillis(50);

    private final ScheduledRuns runs;
    private final StatusServer server;
    private final ProjectJobs schedule;

    public Service(Config config, Config.Http http, Environment environment) {
        // Refuses a bad address before the store is touched.
        StatusServer.address(http);
        Instant now = environment.clock().instant();
        Timetable timetable = new Timetable(config.schedule(), config.zone());
        if (timetable.next(now).equals(Instant.MAX)) {
            throw new BadInputException(config.file() + ": schedule names no time in the future.");
        }
        Database database = Database.open(config.store(), environment.sleeper());
        List<String> projects =
                config.projects().stream().map(Config.Project::key).toList();
        Overview overview = new Overview(database, projects, timetable, environment.clock());
        Metrics metrics = new Metrics(overview);
        runs = new ScheduledRuns(config, database, environment, metrics::ran);
        server = new StatusServer(http, overview, metrics, new Reports(config, database));
        // Nodes that start together would otherwise race to create the same jobs.
        Lock lock = database.lock("_schedule", environment.sleeper());
        try (lock) {
            projects.forEach(key -> new RunLog(database, key).watchFrom(now));
            int atOnce = requireNonNullElse(config.parallelProjects(), DEFAULT_PARALLEL_PROJECTS);
            Job job = new ProjectJob(runs);
            schedule = new ProjectJobs(database, projects, timetable, job, atOnce, key -> runs.isDue(key, now), now);
        } catch (RuntimeException e) {
            server.stop();
            throw e;
        }
        LOG.info(
                "Serving on http://{}:{}/. The next run is at {}.",
                http.host(),
                server.port(),
                timetable.next(now).atZone(config.zone()).toOffsetDateTime());
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        schedule.pause();
        if (!awaitIdle()) {
            runs.interrupt();
        }
        schedule.stop(awaitIdle());
        server.stop();
        LOG.info("Stopped.");
    }

    private boolean awaitIdle() {
        for (long polls = 0; polls < GRACE.dividedBy(POLL) && !runs.isIdle(); polls++) {
            Sleeper.REAL.sleep(POLL);
        }
        return runs.isIdle();
    }
}
