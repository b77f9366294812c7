package dev.bugcast.config;

import dev.bugcast.BadInputException;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import org.quartz.CronExpression;

/** Schedules, in Quartz's form or in Unix's five fields. */
final class Cron {
    private static final List<String> WEEKDAYS = List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN");
    private static final Pattern WEEKDAY_NUMBER = Pattern.compile("(?<![/#\\d])[0-7](?!\\d)");

    private Cron() {}

    static String toQuartz(String schedule) {
        List<String> fields = List.of(schedule.split("\\s+"));
        String quartz = fields.size() == 5 ? fromUnix(fields) : String.join(" ", fields);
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

    /** Unix counts Sunday as 0 or 7 and Quartz as 1, so weekdays are passed by name. */
    private static String fromUnix(List<String> fields) {
        boolean everyWeekday = List.of("*", "?", "0-6", "0-7", "1-7").contains(fields.get(4));
        if (!everyWeekday && !List.of("*", "?").contains(fields.get(2))) {
            throw new BadInputException("a schedule cannot name both days of the month and weekdays.");
        }
        String weekdays =
                WEEKDAY_NUMBER.matcher(fields.get(4)).replaceAll(day -> WEEKDAYS.get(Integer.parseInt(day.group())));
        if (weekdays.matches(".*[A-Za-z]/.*")) {
            throw new BadInputException("list the weekdays, such as 1,3,5, instead of stepping through them.");
        }
        return String.join(
                " ",
                "0",
                fields.get(0),
                fields.get(1),
                everyWeekday ? fields.get(2).replace('?', '*') : "?",
                fields.get(3),
                everyWeekday ? "?" : weekdays);
    }
}
