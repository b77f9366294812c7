package dev.bugcast.nightly;

import dev.bugcast.nightly.internal.schedule.ScheduledRuns;
import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobExecutionContext;

/** Released stores hold the name of the job's class, so it stays here. */
final class Schedule {
    private Schedule() {}

    /** Public only because Quartz stores its class. */
    @DisallowConcurrentExecution
    public static final class ProjectJob implements Job {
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
}
