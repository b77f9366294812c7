package dev.bugcast.config;

import dev.bugcast.BadInputException;
import java.text.ParseException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.quartz.CronExpression;

/** Schedules, in Quartz's form or in Unix's five fields. */
final class Cron {
    private static final CronField MONTHS = new CronField(
            "month", 1, List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"));
    private static final List<String> WEEK = List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");
    /** Unix counts Sunday as 0 or 7, and Quartz as 1. */
    private static final CronField UNIX_WEEKDAYS = new CronField("weekday", 0, WEEK);

    private static final CronField QUARTZ_WEEKDAYS = new CronField("weekday", 1, WEEK);

    private Cron() {}

    static String toQuartz(String schedule) {
        List<String> fields = List.of(schedule.split("\\s+"));
        String quartz = fields.size() == 5 ? fromUnix(fields) : fromQuartz(fields);
        try {
            if (new CronExpression(quartz).getNextValidTimeAfter(Date.from(Instant.EPOCH)) == null) {
                throw new BadInputException("\"" + schedule + "\" names no day that exists.");
            }
            return quartz;
        } catch (ParseException e) {
            throw new BadInputException(
                    "\"" + schedule + "\" is no cron schedule (" + e.getMessage()
                            + "). \"0 2 * * *\" is every night at two.",
                    e);
        }
    }

    private static String fromQuartz(List<String> fields) {
        List<String> spelt = new ArrayList<>(fields);
        if (fields.size() > 5) {
            spelt.set(4, MONTHS.spelt(fields.get(4)));
            spelt.set(5, QUARTZ_WEEKDAYS.spelt(fields.get(5)));
        }
        return String.join(" ", spelt);
    }

    private static String fromUnix(List<String> fields) {
        String weekdays = UNIX_WEEKDAYS.spelt(fields.get(4));
        boolean everyWeekday = List.of("*", "?", String.join(",", WEEK)).contains(weekdays);
        if (!everyWeekday && !List.of("*", "?").contains(fields.get(2))) {
            throw new BadInputException("a schedule cannot name both days of the month and weekdays.");
        }
        return String.join(
                " ",
                "0",
                fields.get(0),
                fields.get(1),
                everyWeekday ? fields.get(2).replace('?', '*') : "?",
                MONTHS.spelt(fields.get(3)),
                everyWeekday ? "?" : weekdays);
    }
}
