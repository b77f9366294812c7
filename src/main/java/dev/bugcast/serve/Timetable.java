package dev.bugcast.serve;

import java.text.ParseException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;
import org.quartz.CronExpression;

/** The schedule, and what it says of a project that last ran at some time. */
@SuppressWarnings("JavaUtilDate") // Quartz speaks java.util.Date.
public record Timetable(String cron, ZoneId zone) {
    /** A service is not expected to run this many years without a restart. */
    private static final int YEARS_AHEAD = 10;

    CronExpression expression() {
        return in(timeZone());
    }

    /** Java 17 takes a zone such as UTC+9 for GMT unless it is first made a plain offset. */
    TimeZone timeZone() {
        return TimeZone.getTimeZone(zone.normalized());
    }

    /**
     * The next scheduled time; {@link Instant#MAX} if there is none. A time that daylight saving skips runs at the
     * change of the clocks, and one that occurs twice runs the first time.
     */
    Instant next(Instant after) {
        if (after.equals(Instant.MAX)) {
            return Instant.MAX;
        }
        LocalDateTime local = LocalDateTime.ofInstant(after, zone);
        while ((local = nextLocalTime(local)) != null) {
            ZoneOffsetTransition change = zone.getRules().getTransition(local);
            Instant next = change != null && change.isGap()
                    ? change.getInstant()
                    : local.atZone(zone).toInstant();
            if (next.isAfter(after)) {
                return next;
            }
        }
        return Instant.MAX;
    }

    /** The coming changes of the clocks that skip a scheduled time. Quartz would let those runs pass. */
    List<Instant> skipped(Instant after) {
        Instant end = after.atZone(zone).plusYears(YEARS_AHEAD).toInstant();
        List<Instant> skipped = new ArrayList<>();
        for (ZoneOffsetTransition change = zone.getRules().nextTransition(after);
                change != null && change.getInstant().isBefore(end);
                change = zone.getRules().nextTransition(change.getInstant())) {
            LocalDateTime first = nextLocalTime(change.getDateTimeBefore().minusSeconds(1));
            if (change.isGap() && first != null && first.isBefore(change.getDateTimeAfter())) {
                skipped.add(change.getInstant());
            }
        }
        return skipped;
    }

    /** The next local time that matches the cron expression, ignoring daylight saving; null if there is none. */
    private @Nullable LocalDateTime nextLocalTime(LocalDateTime after) {
        Date next = in(TimeZone.getTimeZone(ZoneOffset.UTC))
                .getNextValidTimeAfter(Date.from(after.toInstant(ZoneOffset.UTC)));
        return next == null ? null : LocalDateTime.ofInstant(next.toInstant(), ZoneOffset.UTC);
    }

    private CronExpression in(TimeZone timeZone) {
        try {
            CronExpression expression = new CronExpression(cron);
            expression.setTimeZone(timeZone);
            return expression;
        } catch (ParseException e) {
            throw new IllegalStateException("The config reader checks the schedule", e);
        }
    }

    boolean isDue(Instant lastGood, Instant now) {
        return !next(lastGood).isAfter(now);
    }

    /** After this, two scheduled times have passed with no good run. */
    Instant overdueFrom(Instant lastGood) {
        return next(next(lastGood));
    }
}
