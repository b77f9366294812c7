package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.tracker.TrackerException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Jira's moments: text with an offset in any of three spellings, or a number of epoch seconds or milliseconds. */
final class Timestamps {
    private static final DateTimeFormatter FORMAT = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[XXX][XX]")
            .toFormatter(Locale.ROOT);

    /** As seconds this is the year 5138, and as milliseconds 1973. */
    private static final long LEAST_MILLIS = 100_000_000_000L;

    private Timestamps() {}

    static Instant parse(JsonNode value, String what) {
        String text = value.asText();
        try {
            if (text.indexOf('T') < 0) {
                long number = Long.parseLong(text);
                return number < LEAST_MILLIS ? Instant.ofEpochSecond(number) : Instant.ofEpochMilli(number);
            }
            return OffsetDateTime.parse(text, FORMAT).toInstant().truncatedTo(ChronoUnit.MILLIS);
        } catch (DateTimeParseException | NumberFormatException e) {
            throw new TrackerException("Jira sent " + what + " without a readable time (\"" + text + "\").");
        }
    }
}
