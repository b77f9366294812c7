package dev.bugcast.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import dev.bugcast.store.Database;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quartz.Job;
import org.quartz.JobExecutionContext;
import org.quartz.JobKey;
import org.quartz.SchedulerException;

class TimetableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Europe/Berlin",
                "America/New_York",
                "America/Santiago",
                "Australia/Lord_Howe",
                "Europe/London",
                "UTC+9"
            })
    void aNightlyTimeComesOnceOnEveryDayOfTheYear(String name) {
        ZoneId zone = ZoneId.of(name);
        LocalDate first = LocalDate.of(2027, 1, 1);
        for (String cron : List.of("0 0 2 * * ?", "0 30 2 * * ?", "0 30 1 * * ?", "0 0 0 * * ?")) {
            Timetable timetable = new Timetable(cron, zone);

            assertThat(Stream.iterate(
                                    timetable.next(
                                            first.atStartOfDay(zone).toInstant().minusSeconds(1)),
                                    timetable::next)
                            .limit(365)
                            .map(at -> LocalDate.ofInstant(at, zone)))
                    .as(cron)
                    .containsExactlyElementsOf(
                            first.datesUntil(first.plusYears(1)).toList());
        }
    }

    /**
     * Quartz runs on the real clock, so the dates are far ahead. In 2090 Berlin's clocks go forward on 26 March, at
     * 01:00 UTC.
     */
    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 0 0 2 * * ? 2090, 2090-03-25T12:00:00Z, 2090-03-26T01:00:00Z",
        "Europe/Berlin, 0 0 2 * * ? 2090, 2090-03-26T12:00:00Z, 2090-03-27T00:00:00Z",
        "UTC+9, 0 0 2 * * ? 2090, 2090-03-25T12:00:00Z, 2090-03-25T17:00:00Z",
        "GMT-03:30, 0 0 2 * * ? 2090, 2090-03-25T12:00:00Z, 2090-03-26T05:30:00Z"
    })
    void theSchedulerWakesWhenTheTimetableSays(String zone, String cron, Instant now, Instant expected)
            throws SchedulerException {
        Timetable timetable = new Timetable(cron, ZoneId.of(zone));
        Database database = Database.open(new Secret("jdbc:sqlite:" + folder.resolve("bugcast.db")), Sleeper.REAL);
        ProjectJobs schedule = new ProjectJobs(database, List.of("SHOP"), timetable, new Idle(), 1, key -> false, now);
        try {
            assertThat(schedule.scheduler.getTriggersOfJob(JobKey.jobKey("SHOP")).stream()
                            .flatMap(trigger -> Stream.ofNullable(trigger.getFireTimeAfter(Date.from(now))))
                            .map(Date::toInstant)
                            .min(Comparator.naturalOrder()))
                    .contains(expected);
            assertThat(timetable.next(now)).isEqualTo(expected);
        } finally {
            schedule.stop(true);
        }
    }

    public static final class Idle implements Job {
        @Override
        public void execute(JobExecutionContext context) {}
    }
}
