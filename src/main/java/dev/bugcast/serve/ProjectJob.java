package dev.bugcast.serve;

import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/** One project's scheduled run. Quartz keeps this class's name in the store, so a rename needs a migration. */
@DisallowConcurrentExecution
final class ProjectJob implements Job {
    private final ScheduledRuns runs;

    ProjectJob(ScheduledRuns runs) {
        this.runs = runs;
    }

    @Override
    public void execute(JobExecutionContext context) {
        runs.runIfDue(
                context.getJobDetail().getKey().getName(),
                context.getScheduledFireTime().toInstant());
    }
}
