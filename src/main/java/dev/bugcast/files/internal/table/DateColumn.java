package dev.bugcast.files.internal.table;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.ReadOptions.DateOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of a column, once the whole column has settled whether the day, the month or the year comes first. */
public final class DateColumn {
    private final DateOrder order;
    private final ZoneId zone;

    /** A cell's text and the row that it stands in. */
    public record Cell(Table.Row row, String text) {}

    private DateColumn(DateOrder order, ZoneId zone) {
        this.order = order;
        this.zone = zone;
    }

    public static DateColumn settle(Stream<Cell> cells, ReadOptions options) {
        Survey survey = new Survey();
        cells.forEach(survey::add);
        return survey.settle(options);
    }

    public DateColumn in(ZoneId otherZone) {
        return new DateColumn(order, otherZone);
    }

    /** Looks at a column's cells one by one, for the first that shows each order. */
    public static final class Survey {
        /** A year first, or a month by its name. */
        private static final Pattern SHOWS_ITS_ORDER = Pattern.compile("\\d{4}-|\\d\\d?/\\p{L}{3}");

        /** Days of the month that are taken for years scatter the dates over decades. */
        private static final long SUSPECT_SPAN = 4 * 365;

        private final Map<DateOrder, Cell> proof = new EnumMap<>(DateOrder.class);
        private @Nullable Cell ambiguous;

        /** The days that the cells with no four-digit year come to, under each order that all of them allow. */
        private final Map<DateOrder, LongSummaryStatistics> days = new EnumMap<>(DateOrder.class);

        private final Set<DateOrder> impossible = EnumSet.noneOf(DateOrder.class);
        private @Nullable Cell shortYear;

        public void add(Cell cell) {
            DateText text = cell.text().isEmpty()
                            || SHOWS_ITS_ORDER.matcher(cell.text()).lookingAt()
                    ? null
                    : DateText.parse(cell.text());
            if (text != null
                    && text.date(DateOrder.YEAR_FIRST) != null
                    && text.first().length() == 2) {
                shortYear = requireNonNullElse(shortYear, cell);
            }
            if (text != null) {
                note(text);
            }
            LocalDate dayFirst = text == null ? null : text.date(DateOrder.DAY_FIRST);
            LocalDate monthFirst = text == null ? null : text.date(DateOrder.MONTH_FIRST);
            if (Objects.equals(dayFirst, monthFirst)) {
                return;
            }
            if (dayFirst == null || monthFirst == null) {
                proof.putIfAbsent(dayFirst == null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST, cell);
            } else if (ambiguous == null) {
                ambiguous = cell;
            }
        }

        private void note(DateText text) {
            for (DateOrder order : DateOrder.values()) {
                LocalDate date = text.date(order);
                if (date == null) {
                    impossible.add(order);
                } else {
                    days.computeIfAbsent(order, unused -> new LongSummaryStatistics())
                            .accept(date.toEpochDay());
                }
            }
        }

        private long span(DateOrder order) {
            LongSummaryStatistics seen = days.get(order);
            return seen == null || impossible.contains(order) ? Long.MAX_VALUE : seen.getMax() - seen.getMin();
        }

        public DateColumn settle(ReadOptions options) {
            return new DateColumn(requireNonNullElseGet(options.dateOrder(), this::order), options.zone());
        }

        private DateOrder order() {
            // Nearly any dd/mm/yy is also a valid yy/mm/dd, so only a far likelier reading is worth a question.
            long otherwise = Math.min(span(DateOrder.DAY_FIRST), span(DateOrder.MONTH_FIRST));
            if (shortYear != null && otherwise > SUSPECT_SPAN && span(DateOrder.YEAR_FIRST) < otherwise) {
                throw shortYear
                        .row()
                        .error(
                                "\"" + shortYear.text()
                                        + "\" may have the year first: read otherwise, the dates lie years apart or do not exist. Add --date-order year-first, day-first or month-first.");
            }
            Cell dayFirst = proof.get(DateOrder.DAY_FIRST);
            Cell monthFirst = proof.get(DateOrder.MONTH_FIRST);
            if (dayFirst != null && monthFirst != null) {
                throw monthFirst
                        .row()
                        .error("\"" + monthFirst.text() + "\" has the month first, but \"" + dayFirst.text()
                                + "\" on line "
                                + dayFirst.row().line() + " of "
                                + dayFirst.row().origin()
                                + " has the day first. Export the file again.");
            }
            if (proof.isEmpty() && ambiguous != null) {
                throw ambiguous
                        .row()
                        .error("\"" + ambiguous.text() + "\" is ambiguous, and no other date settles it."
                                + " Add --date-order day-first or --date-order month-first.");
            }
            return monthFirst == null ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        }
    }

    public Instant moment(Table.Row row, String text, String what) {
        DateText parsed = DateText.parse(text);
        LocalDate date = parsed == null ? null : parsed.date(order);
        if (parsed == null || date == null) {
            throw row.error(
                    text.isEmpty()
                            ? what + " is empty."
                            : what + " \"" + text + "\" is not a date between 1970 and 2100.");
        }
        return date.atTime(parsed.time())
                .atZone(requireNonNullElse(parsed.offset(), zone))
                .toInstant();
    }

    public LocalDate day(Table.Row row, String text, String what) {
        return LocalDate.ofInstant(moment(row, text, what), zone);
    }
}
