package dev.bugcast.files.internal.export;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.files.internal.table.DateColumn;
import dev.bugcast.files.internal.table.Table.Row;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.history.internal.Translations;
import java.time.Instant;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Whether an exported issue is resolved, how and when. Both are null while it is open. */
record Outcome(@Nullable String resolution, @Nullable Instant resolved) {
    private static final Outcome OPEN = new Outcome(null, null);

    static boolean isTold(ExportPage page) {
        return !goesByStatus(page)
                || page.rows()
                        .map(row -> status(page, row))
                        .anyMatch(word -> Statuses.isOpen(word) || Statuses.isClosed(word));
    }

    static boolean goesByStatus(ExportPage page) {
        return !page.has(ExportColumn.RESOLVED) && !page.has(ExportColumn.RESOLUTION);
    }

    /** Jira's category settles a status of any name. */
    static String status(ExportPage page, Row row) {
        return StringUtils.defaultIfEmpty(
                page.cell(row, ExportColumn.STATUS_CATEGORY), page.cell(row, ExportColumn.STATUS));
    }

    static Outcome of(ExportPage page, Row row, Instant created, DateColumn dates) {
        String resolution = Translations.english(page.cell(row, ExportColumn.RESOLUTION));
        boolean named = !resolution.isEmpty() && !Statuses.isOpen(resolution);
        String date = StringUtils.defaultIfEmpty(
                page.cell(row, ExportColumn.RESOLVED), page.cell(row, ExportColumn.CANCELLED));
        Instant resolved = date.isEmpty() ? null : dates.moment(row, date, "Resolved");
        boolean jira = (page.dialect().isJira() && !page.isOwnSheet())
                || (page.dialect().tracker().isEmpty() && !page.has(ExportColumn.STATUS));
        String status = status(page, row);
        if (Statuses.isReopened(page.cell(row, ExportColumn.STATUS))) {
            return OPEN;
        }
        // A workflow can close an issue and set no resolution.
        boolean closedUnresolved = !named && resolved == null && Statuses.isClosed(status);
        if (jira && !goesByStatus(page) && !closedUnresolved) {
            return named ? new Outcome(resolution, requireNonNullElse(resolved, created)) : new Outcome(null, resolved);
        }
        // Several trackers keep the date of an issue that has been reopened.
        if (Statuses.isOpen(status)
                || !(resolved != null
                        || Statuses.isClosed(status)
                        || (named && (status.isEmpty() || Statuses.isClosed(resolution))))) {
            return OPEN;
        }
        String word = named ? resolution : page.cell(row, ExportColumn.STATUS);
        String updated = page.cell(row, ExportColumn.UPDATED);
        return new Outcome(
                Labels.rejection(page.cells(row, ExportColumn.LABELS))
                        .orElse(word.isEmpty() ? null : Statuses.asResolution(word)),
                requireNonNullElseGet(
                        resolved, () -> updated.isEmpty() ? created : dates.moment(row, updated, "Updated")));
    }
}
