package dev.bugcast.files;

import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.history.names.Statuses;
import dev.bugcast.history.names.Translations;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Reads where a row stands in its workflow, and since when. */
final class RowState {

    private RowState() {}

    /** Whether anything on the page says which issues are resolved. */
    static boolean isKnown(ExportPage page) {
        return !goesByStatus(page)
                || page.rows()
                        .anyMatch(row -> page.givenStatus(row).isPresent()
                                || Statuses.isKnown(page.cell(row, ExportColumn.STATUS_CATEGORY))
                                || Statuses.isKnown(Statuses.byItsWords(page.cell(row, ExportColumn.STATUS))));
    }

    private static boolean goesByStatus(ExportPage page) {
        return !page.has(ExportColumn.RESOLVED) && !page.has(ExportColumn.RESOLUTION);
    }

    static IssueFacts.State of(ExportPage page, Table.Row row) {
        boolean dated = !resolvedDate(page, row).isEmpty();
        ReadOptions.Status given = page.givenStatus(row).orElse(null);
        if (given != null) {
            String resolution = switch (given) {
                case OPEN -> "";
                case RESOLVED -> "Done";
                case REJECTED -> "Invalid";
            };
            return new IssueFacts.State(
                    "", IssueFacts.Category.of(given != ReadOptions.Status.OPEN), resolution, dated);
        }
        String status = page.secondOpinions.openStatus(row).orElse(page.cell(row, ExportColumn.STATUS));
        IssueFacts.Category category = IssueFacts.Category.named(page.cell(row, ExportColumn.STATUS_CATEGORY));
        return new IssueFacts.State(status, category, resolution(page, row, status), dated);
    }

    /** Other trackers than Jira fill that column on open issues too, with such reasons as "Work started". */
    private static String resolution(ExportPage page, Table.Row row, String status) {
        String word = Translations.english(page.cell(row, ExportColumn.RESOLUTION));
        if (isAsInJira(page)) {
            return word;
        }
        boolean closes = status.isEmpty()
                || Statuses.isClosed(word)
                || Statuses.leavesUnfixed(word)
                || Statuses.isClosed(Statuses.byItsWords(status));
        return closes && !Statuses.isOpen(word) ? Statuses.asResolution(word) : "";
    }

    private static boolean isAsInJira(ExportPage page) {
        return page.isFromJira() || (page.dialect.tracker().isEmpty() && !page.has(ExportColumn.STATUS));
    }

    private static String resolvedDate(ExportPage page, Table.Row row) {
        return StringUtils.defaultIfEmpty(
                page.cell(row, ExportColumn.RESOLVED), page.cell(row, ExportColumn.CANCELLED));
    }

    /** When a closed issue was closed. The moment of filing stands for "at an unknown time". */
    static Instant closing(ExportPage page, Table.Row row, IssueFacts.State state, Instant created, DateColumn dates) {
        Optional<Instant> stated = firstMoment(page, row, dates, ExportColumn.RESOLVED, ExportColumn.CANCELLED);
        if (stated.isPresent()) {
            return stated.get();
        }
        boolean undated = isAsInJira(page)
                && state.hasResolution()
                && page.givenStatus(row).isEmpty();
        return undated ? created : lastChange(page, row, dates).orElse(created);
    }

    /** A bulk edit moves Updated, and not the day on which the status's category changed. */
    static Optional<Instant> lastChange(ExportPage page, Table.Row row, DateColumn dates) {
        return firstMoment(page, row, dates, ExportColumn.CATEGORY_CHANGED, ExportColumn.UPDATED);
    }

    private static Optional<Instant> firstMoment(
            ExportPage page, Table.Row row, DateColumn dates, ExportColumn... columns) {
        for (ExportColumn column : columns) {
            if (!page.cell(row, column).isEmpty()) {
                return Optional.of(page.moment(row, column, dates));
            }
        }
        return Optional.empty();
    }
}
