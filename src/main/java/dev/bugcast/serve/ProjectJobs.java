package dev.bugcast.serve;

import dev.bugcast.OperationException;
import dev.bugcast.store.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.quartz.CronScheduleBuilder;
import org.quartz.CronTrigger;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.quartz.TriggerKey;
import org.quartz.impl.StdSchedulerFactory;
import org.quartz.impl.matchers.GroupMatcher;
import org.quartz.utils.ConnectionProvider;
import org.quartz.utils.DBConnectionManager;

/**
 * Quartz, with one job per project. On PostgreSQL the nodes share its jobs, and one takes over from another that dies.
 */
@SuppressWarnings("JavaUtilDate") // Quartz speaks java.util.Date.
final class ProjectJobs {
    /** The cluster check-in interval. A node that is a further 7.5 s late, Quartz's own margin, is taken for dead. */
    private static final Duration CHECK_IN = Duration.ofSeconds(5);

    final Scheduler scheduler;

    ProjectJobs(
            Database database,
            List<String> projects,
            Timetable timetable,
            Job job,
            int atOnce,
            Predicate<String> isDue,
            Instant now) {
        try {
            scheduler = new StdSchedulerFactory(properties(database, atOnce)).getScheduler();
            scheduler.setJobFactory((bundle, owner) -> job);
            for (JobKey old : scheduler.getJobKeys(GroupMatcher.anyJobGroup())) {
                if (!projects.contains(old.getName())) {
                    scheduler.deleteJob(old);
                }
            }
            for (String project : projects) {
                register(job.getClass(), project, timetable, now);
                if (isDue.test(project)) {
                    scheduler.triggerJob(JobKey.jobKey(project));
                }
            }
            scheduler.start();
        } catch (SchedulerException e) {
            throw failure(e);
        }
    }

    private void register(Class<? extends Job> jobClass, String project, Timetable timetable, Instant now)
            throws SchedulerException {
        JobDetail job = JobBuilder.newJob(jobClass)
                .withIdentity(project)
                .requestRecovery()
                .storeDurably()
                .build();
        boolean unchanged = scheduler.getTrigger(TriggerKey.triggerKey(project)) instanceof CronTrigger trigger
                && trigger.getCronExpression().equalsIgnoreCase(timetable.cron())
                && trigger.getTimeZone().hasSameRules(timetable.timeZone());
        if (!unchanged) {
            Trigger nightly = TriggerBuilder.newTrigger()
                    .withIdentity(project)
                    .withSchedule(CronScheduleBuilder.cronSchedule(timetable.expression())
                            .withMisfireHandlingInstructionFireAndProceed())
                    .build();
            scheduler.scheduleJob(job, Set.of(nightly), true);
        }
        for (Instant change : timetable.skipped(now)) {
            // A trigger left by an earlier schedule does no harm, since a job runs only when it is due.
            TriggerKey key = TriggerKey.triggerKey(project + " " + change);
            if (!scheduler.checkExists(key)) {
                scheduler.scheduleJob(TriggerBuilder.newTrigger()
                        .withIdentity(key)
                        .forJob(job)
                        .startAt(Date.from(change))
                        .build());
            }
        }
    }

    /** Starts nothing more. Runs that are under way go on. */
    void pause() {
        try {
            scheduler.standby();
        } catch (SchedulerException e) {
            throw failure(e);
        }
    }

    void stop(boolean waitForRuns) {
        try {
            scheduler.shutdown(waitForRuns);
        } catch (SchedulerException e) {
            throw failure(e);
        }
    }

    private static OperationException failure(SchedulerException e) {
        return new OperationException("The scheduler failed: " + e.getMessage(), e);
    }

    private static Properties properties(Database database, int atOnce) {
        Properties properties = new Properties();
        properties.setProperty(
                "org.quartz.scheduler.instanceName", database.isShared() ? "bugcast" : "bugcast-" + UUID.randomUUID());
        properties.setProperty(
                "org.quartz.scheduler.instanceId", UUID.randomUUID().toString());
        properties.setProperty("org.quartz.threadPool.threadCount", Integer.toString(atOnce));
        if (database.isShared()) {
            DBConnectionManager.getInstance().addConnectionProvider("bugcast", new Connections(database));
            properties.setProperty("org.quartz.scheduler.idleWaitTime", Long.toString(CHECK_IN.toMillis()));
            properties.setProperty("org.quartz.jobStore.class", "org.quartz.impl.jdbcjobstore.JobStoreTX");
            properties.setProperty(
                    "org.quartz.jobStore.driverDelegateClass", "org.quartz.impl.jdbcjobstore.PostgreSQLDelegate");
            properties.setProperty("org.quartz.jobStore.dataSource", "bugcast");
            properties.setProperty("org.quartz.jobStore.isClustered", "true");
            properties.setProperty("org.quartz.jobStore.useProperties", "true");
            properties.setProperty("org.quartz.jobStore.acquireTriggersWithinLock", "true");
            properties.setProperty("org.quartz.jobStore.clusterCheckinInterval", Long.toString(CHECK_IN.toMillis()));
        }
        return properties;
    }

    private record Connections(Database database) implements ConnectionProvider {
        @Override
        public Connection getConnection() throws SQLException {
            return database.borrow();
        }

        @Override
        public void initialize() {}

        @Override
        public void shutdown() {}
    }
}
