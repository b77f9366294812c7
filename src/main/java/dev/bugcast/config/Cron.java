package dev.bugcast.config;

import com.cronutils.mapper.CronMapper;
import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinition;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.parser.CronParser;
import dev.bugcast.BadInputException;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import org.apache.commons.lang3.Strings;
import org.quartz.CronExpression;

/** Schedules, in Quartz's form or in Unix's five fields. Quartz ignores a step after a name, so it gets numbers. */
final class Cron {
    private static final CronDefinition QUARTZ = CronDefinitionBuilder.instanceDefinitionFor(CronType.QUARTZ);

    /** The library's own definition refuses a range that goes round the end, and takes SUN-THU for one. */
    private static final CronDefinition UNIX = CronDefinitionBuilder.defineCron()
            .withMinutes()
            .and()
            .withHours()
            .and()
            .withDayOfMonth()
            .supportsL()
            .supportsW()
            .supportsLW()
            .supportsQuestionMark()
            .and()
            .withMonth()
            .and()
            .withDayOfWeek()
            .withValidRange(0, 7)
            .withMondayDoWValue(1)
            .withIntMapping(7, 0)
            .supportsL()
            .supportsQuestionMark()
            .and()
            .instance();

    private Cron() {}

    static String toQuartz(String schedule) {
        // MONDAY becomes MON. FRIL stays, since it is the last Friday.
        String text = schedule.toUpperCase(Locale.ROOT).replaceAll("\\b([A-Z]{3})(?!L\\b)[A-Z]+", "$1");
        try {
            String quartz = text.split("\\s+").length == 5
                    ? fromUnix(text)
                    : new CronParser(QUARTZ).parse(text).asString();
            if (new CronExpression(quartz).getNextValidTimeAfter(Date.from(Instant.EPOCH)) == null) {
                throw new BadInputException("\"" + schedule + "\" names no day that exists.");
            }
            return quartz;
        } catch (IllegalArgumentException | UnsupportedOperationException | ParseException e) {
            throw new BadInputException(
                    "\"" + schedule + "\" is no cron schedule (" + e.getMessage()
                            + "). \"0 2 * * *\" is every night at two.",
                    e);
        }
    }

    private static String fromUnix(String schedule) {
        // Both 0 and 7 are Sunday, so the library would take the weekdays 0-7 for Sunday alone.
        String text = schedule.replaceAll("\\b0-7\\b(?=\\S*$)", "0-6");
        String withYear = CronMapper.fromUnixToQuartz()
                .map(new CronParser(UNIX).parse(text))
                .asString();
        return Strings.CS.removeEnd(withYear, " *");
    }
}
