package dev.bugcast.files.table;

import dev.bugcast.Tables;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A date and time as Jira or a spreadsheet wrote it, before it is known whether the day or the month comes first. */
public record DateText(
        String first,
        String second,
        String third,
        LocalTime time,
        @Nullable ZoneOffset offset) {
    private static final String PART = "(\\d{1,4}|\\p{L}{3,12})(?:st|nd|rd|th)?";
    private static final String GAP = "(?: de |[-/., ]{1,3})";
    private static final Pattern FORM = Pattern.compile(
            "(?:\\p{L}{3,12}\\.?, )?" + PART + GAP + PART + GAP + "(\\d{1,4})"
                    + "(?:(?:T|,? +| at )(\\d{1,2})[:.h](\\d{2})(?:[:.](\\d{2})(?:[.,]\\d{1,9})?)?"
                    + " ?(?:([ap])\\.? ?m\\.?)? ?(Z|UTC|GMT|[+-]\\d{2}(?::?\\d{2})?)?)?",
            Pattern.CASE_INSENSITIVE);

    /** A spreadsheet's day count, which a date cell shows once it loses its format. */
    private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}(?:[.,]\\d+)?");

    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** A year outside these is a typing error. Two-digit years run from 1970 to 2069. */
    private static final int FIRST_YEAR = 1970;

    private static final int LAST_YEAR = 2100;

    private static final Map<String, Integer> MONTHS = new ConcurrentHashMap<>();

    /**
     * A million moments share a few thousand days and times of day. So each is noted under its text before, and from,
     * the first space.
     */
    private static final Map<String, DateText> HALVES = new ConcurrentHashMap<>();

    private static final int MOST_HALVES = 20_000;

    public static @Nullable DateText parse(String text) {
        int gap = Math.max(0, text.indexOf(' '));
        DateText day = HALVES.get(text.substring(0, gap));
        DateText clock = HALVES.get(text.substring(gap));
        if (day != null && clock != null) {
            return new DateText(day.first, day.second, day.third, clock.time, clock.offset);
        }
        DateText plain = parsePlain(text);
        return plain == null ? parsePlain(DateSpellings.plain(text)) : plain;
    }

    private static @Nullable DateText parsePlain(String text) {
        Matcher match = FORM.matcher(text);
        try {
            if (match.matches()) {
                DateText read = new DateText(
                        match.group(1), match.group(2), match.group(3), time(match), offset(match.group(8)));
                if (match.end(3) == text.indexOf(' ') && HALVES.size() < MOST_HALVES) {
                    HALVES.putIfAbsent(text.substring(0, match.end(3)), read);
                    HALVES.putIfAbsent(text.substring(match.end(3)), read);
                }
                return read;
            }
        } catch (DateTimeException noSuchTime) {
            return null;
        }
        return SERIAL.matcher(text).matches() ? fromSerial(Double.parseDouble(text.replace(',', '.'))) : null;
    }

    /** The calendar date under this order, or null where there is none. A date that shows its own order ignores it. */
    @Nullable
    LocalDate date(DateOrder order) {
        DateOrder actual = order;
        if (isWord(first)) {
            actual = DateOrder.MONTH_FIRST;
        } else if (first.length() == 4) {
            actual = DateOrder.YEAR_FIRST;
        } else if (isWord(second) && order == DateOrder.MONTH_FIRST) {
            actual = DateOrder.DAY_FIRST;
        }
        return switch (actual) {
            case DAY_FIRST -> date(third, second, first);
            case MONTH_FIRST -> date(third, first, second);
            case YEAR_FIRST -> date(first, second, third);
        };
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        if (isWord(year) || isWord(day) || year.length() % 2 != 0) {
            return null;
        }
        int number = Integer.parseInt(year);
        int fullYear = year.length() == 2 ? FIRST_YEAR + Math.floorMod(number - FIRST_YEAR, 100) : number;
        int monthNumber = isWord(month) ? MONTHS.computeIfAbsent(month, DateText::month) : Integer.parseInt(month);
        try {
            return fullYear < FIRST_YEAR || fullYear > LAST_YEAR
                    ? null
                    : LocalDate.of(fullYear, monthNumber, Integer.parseInt(day));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** From 1 to 12, or 0 for a word that is no month. */
    private static int month(String word) {
        return IntStream.rangeClosed(1, 12)
                .filter(month -> Tables.WORDS.list("month." + month).stream().anyMatch(Table.plain(word)::startsWith))
                .findFirst()
                .orElse(0);
    }

    private static boolean isWord(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static LocalTime time(Matcher match) {
        if (match.group(4) == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(match.group(4));
        String half = match.group(7);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(
                hour, Integer.parseInt(match.group(5)), match.group(6) == null ? 0 : Integer.parseInt(match.group(6)));
    }

    private static @Nullable ZoneOffset offset(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return isWord(text) ? ZoneOffset.UTC : ZoneOffset.of(text);
    }

    /** As a spreadsheet counts, to the second. */
    private static DateText fromSerial(double days) {
        LocalDateTime moment =
                SERIAL_ZERO.plusSeconds(Math.round(days * Duration.ofDays(1).toSeconds()));
        return new DateText(
                "" + moment.getYear(),
                "" + moment.getMonthValue(),
                "" + moment.getDayOfMonth(),
                moment.toLocalTime(),
                null);
    }
}
