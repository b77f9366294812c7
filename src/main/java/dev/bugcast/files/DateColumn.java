package dev.bugcast.files;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.files.ReadOptions.DateOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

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
        DateOrder given = options.dateOrder();
        return new DateColumn(given == null ? detect(cells) : given, options.zone());
    }

    DateColumn in(ZoneId otherZone) {
        return new DateColumn(order, otherZone);
    }

    private static DateOrder detect(Stream<Cell> cells) {
        Map<DateOrder, Cell> proof = new EnumMap<>(DateOrder.class);
        Cell ambiguous = null;
        for (Cell cell : cells.toList()) {
            DateText text = DateText.parse(cell.text());
            LocalDate dayFirst = text == null ? null : text.date(DateOrder.DAY_FIRST);
            LocalDate monthFirst = text == null ? null : text.date(DateOrder.MONTH_FIRST);
            if (Objects.equals(dayFirst, monthFirst)) {
                continue;
            }
            if (dayFirst == null || monthFirst == null) {
                proof.putIfAbsent(dayFirst == null ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST, cell);
            } else if (ambiguous == null) {
                ambiguous = cell;
            }
        }
        Cell dayFirst = proof.get(DateOrder.DAY_FIRST);
        Cell monthFirst = proof.get(DateOrder.MONTH_FIRST);
        if (dayFirst != null && monthFirst != null) {
            throw monthFirst
                    .row()
                    .error("\"" + monthFirst.text() + "\" has the month first, but \"" + dayFirst.text() + "\" on line "
                            + dayFirst.row().line() + " of " + dayFirst.row().origin()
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
