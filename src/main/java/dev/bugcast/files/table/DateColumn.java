package dev.bugcast.files.table;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.BadInputException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates of a column, once the whole column has settled whether the day, the month or the year comes first.
 */
public record DateColumn(DateOrder order, ZoneId zone) {
    public static DateColumn settle(List<Table.Row> rows, int column, @Nullable DateOrder given, ZoneId zone) {
        Survey survey = new Survey();
        rows.forEach(row -> survey.add(row, row.cell(column)));
        return new DateColumn(survey.order(given), zone);
    }

    /** Looks at a column's cells one by one, for the first that shows each order. */
    public static final class Survey {
        /** A year first, or a month by its name. */
        private final Matcher showsItsOrder =
                Pattern.compile("\\d{4}-|\\d\\d?/\\p{L}{3}").matcher("");

        /** Days of the month that are taken for years scatter the dates over decades. */
        private static final long SUSPECT_SPAN = 4 * 365;

        private final Map<DateOrder, Cell> proof = new EnumMap<>(DateOrder.class);
        private @Nullable Cell ambiguous;

        /** The days that the cells with no four-digit year come to, under each order that all of them allow. */
        private final Map<DateOrder, LongSummaryStatistics> days = new EnumMap<>(DateOrder.class);

        private final Set<DateOrder> impossible = EnumSet.noneOf(DateOrder.class);
        private @Nullable Cell shortYear;

        private record Cell(Table.Row row, String text) {
            BadInputException error(String problem) {
                return row.error("\"" + text + "\" " + problem);
            }
        }

        public void add(Table.Row row, String written) {
            DateText text =
                    written.isEmpty() || showsItsOrder.reset(written).lookingAt() ? null : DateText.parse(written);
            if (text == null) {
                return;
            }
            Cell cell = new Cell(row, written);
            if (note(text, DateOrder.YEAR_FIRST) != null && text.first().length() == 2) {
                shortYear = requireNonNullElse(shortYear, cell);
            }
            LocalDate dayFirst = note(text, DateOrder.DAY_FIRST);
            LocalDate monthFirst = note(text, DateOrder.MONTH_FIRST);
            if ((dayFirst == null) != (monthFirst == null)) {
                proof.putIfAbsent(dayFirst == null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST, cell);
            } else if (ambiguous == null && !Objects.equals(dayFirst, monthFirst)) {
                ambiguous = cell;
            }
        }

        private @Nullable LocalDate note(DateText text, DateOrder order) {
            LocalDate date = text.date(order);
            if (date == null) {
                impossible.add(order);
            } else {
                days.computeIfAbsent(order, unused -> new LongSummaryStatistics())
                        .accept(date.toEpochDay());
            }
            return date;
        }

        private long span(DateOrder order) {
            LongSummaryStatistics seen = days.get(order);
            return seen == null || impossible.contains(order) ? Long.MAX_VALUE : seen.getMax() - seen.getMin();
        }

        /** The one that is given, or else the one that the cells so far show. */
        public DateOrder order(@Nullable DateOrder given) {
            return requireNonNullElseGet(given, this::shown);
        }

        private DateOrder shown() {
            // Nearly any dd/mm/yy is also a valid yy/mm/dd, so only a far likelier reading is worth a question.
            long otherwise = Math.min(span(DateOrder.DAY_FIRST), span(DateOrder.MONTH_FIRST));
            if (shortYear != null && otherwise > SUSPECT_SPAN && span(DateOrder.YEAR_FIRST) < otherwise) {
                throw shortYear.error("may have the year first: read otherwise, the dates lie years apart or do"
                        + " not exist. Add --date-order year-first, day-first or month-first.");
            }
            Cell dayFirst = proof.get(DateOrder.DAY_FIRST);
            Cell monthFirst = proof.get(DateOrder.MONTH_FIRST);
            if (dayFirst != null && monthFirst != null) {
                throw monthFirst.error(
                        "has the month first, but \"" + dayFirst.text + "\" on line " + dayFirst.row.line() + " of "
                                + dayFirst.row.origin() + " has the day first. Export the file again.");
            }
            if (proof.isEmpty() && ambiguous != null) {
                throw ambiguous.error("is ambiguous, and no other date settles it. Add --date-order day-first or"
                        + " --date-order month-first.");
            }
            return monthFirst == null ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        }
    }

    public Instant moment(Table.Row row, String text, String what) {
        DateText parsed = DateText.parse(text);
        LocalDate date = parsed == null ? null : parsed.date(order);
        if (parsed == null || date == null) {
            throw row.error(
                    what + (text.isEmpty() ? " is empty." : " \"" + text + "\" is not a date between 1970 and 2100."));
        }
        return date.atTime(parsed.time())
                .atZone(requireNonNullElse(parsed.offset(), zone))
                .toInstant();
    }

    public LocalDate day(Table.Row row, String text, String what) {
        return LocalDate.ofInstant(moment(row, text, what), zone);
    }
}
