package dev.bugcast.nightly;

import java.text.ParseException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Date;
import java.util.TimeZone;
import org.quartz.CronExpression;

/** The schedule, and what it says of a project that last ran at some time. */
@SuppressWarnings("JavaUtilDate") // Quartz speaks java.util.Date.
record Timetable(String cron, ZoneId zone) {
    CronExpression expression() {
        try {
            CronExpression expression = new CronExpression(cron);
            expression.setTimeZone(TimeZone.getTimeZone(zone));
            return expression;
        } catch (ParseException e) {
            throw new IllegalStateException("The config reader checks the schedule", e);
        }
    }

    /** The far future for a schedule that has ended. */
    Instant next(Instant after) {
        Date next = after.equals(Instant.MAX) ? null : expression().getNextValidTimeAfter(Date.from(after));
        return next == null ? Instant.MAX : next.toInstant();
    }

    boolean isDue(Instant lastGood, Instant now) {
        return !next(lastGood).isAfter(now);
    }

    /** Two scheduled times have passed with no good run. */
    boolean isOverdue(Instant lastGood, Instant now) {
        return next(next(lastGood)).isBefore(now);
    }
}
