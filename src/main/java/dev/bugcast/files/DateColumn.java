package dev.bugcast.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.files.ReadOptions.DateOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates of a column, once the whole column has settled whether the day or the month comes first. */
final class DateColumn {
    private final DateOrder order;
    private final ZoneId zone;

    /** A cell's text and the row that it stands in. */
    record Cell(Table.Row row, String text) {}

    private DateColumn(DateOrder order, ZoneId zone) {
        this.order = order;
        this.zone = zone;
    }

    static DateColumn settle(Stream<Cell> cells, ReadOptions options) {
        Survey survey = new Survey();
        cells.forEach(survey::add);
        return survey.settle(options);
    }

    DateColumn in(ZoneId otherZone) {
        return new DateColumn(order, otherZone);
    }

    /** Looks at a column's cells one by one, for the first that shows each order. */
    static final class Survey {
        /** A year first, or a month by its name. */
        private static final Pattern SHOWS_ITS_ORDER = Pattern.compile("\\d{4}-|\\d\\d?/\\p{L}{3}");

        private final Map<DateOrder, Cell> proof = new EnumMap<>(DateOrder.class);
        private @Nullable Cell ambiguous;

        void add(Cell cell) {
            DateText text = cell.text().isEmpty()
                            || SHOWS_ITS_ORDER.matcher(cell.text()).lookingAt()
                    ? null
                    : DateText.parse(cell.text());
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

        DateColumn settle(ReadOptions options) {
            return new DateColumn(requireNonNullElseGet(options.dateOrder(), this::order), options.zone());
        }

        private DateOrder order() {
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

    Instant moment(Table.Row row, String text, String what) {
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

    LocalDate day(Table.Row row, String text, String what) {
        return LocalDate.ofInstant(moment(row, text, what), zone);
    }
}
