package dev.bugcast.files.internal.export;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.internal.table.DateColumn;
import dev.bugcast.files.internal.table.Table.Row;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.history.internal.Translations;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Whether an exported issue is resolved, how and when. Both are null while it is open. */
record Outcome(@Nullable String resolution, @Nullable Instant resolved) {
    private static final Outcome OPEN = new Outcome(null, null);

    static boolean isTold(ExportPage page) {
        return !goesByStatus(page)
                || page.rows()
                        .anyMatch(row -> page.givenStatus(row).isPresent() || Statuses.isKnown(status(page, row)));
    }

    static boolean goesByStatus(ExportPage page) {
        return !page.has(ExportColumn.RESOLVED) && !page.has(ExportColumn.RESOLUTION);
    }

    /** Jira's category settles a status of any name. */
    static String status(ExportPage page, Row row) {
        return StringUtils.defaultIfEmpty(page.cell(row, ExportColumn.STATUS_CATEGORY), page.status(row));
    }

    static Outcome of(ExportPage page, Row row, Instant created, DateColumn dates) {
        String resolution = Translations.english(page.cell(row, ExportColumn.RESOLUTION));
        boolean named = !resolution.isEmpty() && !Statuses.isOpen(resolution);
        String date = StringUtils.defaultIfEmpty(
                page.cell(row, ExportColumn.RESOLVED), page.cell(row, ExportColumn.CANCELLED));
        Instant resolved = date.isEmpty() ? null : dates.moment(row, date, "Resolved");
        boolean jira = page.isFromJira() || (page.dialect.tracker().isEmpty() && !page.has(ExportColumn.STATUS));
        String status = status(page, row);
        Optional<ReadOptions.Status> given = page.givenStatus(row);
        if (given.isPresent() ? given.get() == ReadOptions.Status.OPEN : Statuses.isReopened(page.status(row))) {
            return OPEN;
        }
        if (given.isPresent()) {
            return new Outcome(
                    given.get() == ReadOptions.Status.REJECTED ? "Invalid" : "Done",
                    requireNonNullElseGet(resolved, () -> lastChange(page, row, created, dates)));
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
        String word = named ? resolution : page.status(row);
        return new Outcome(
                Labels.rejection(page.cells(row, ExportColumn.LABELS))
                        .orElse(word.isEmpty() ? null : Statuses.asResolution(word)),
                requireNonNullElseGet(resolved, () -> lastChange(page, row, created, dates)));
    }

    /** A bulk edit moves Updated, and not the day on which the status's category changed. */
    static Instant lastChange(ExportPage page, Row row, Instant created, DateColumn dates) {
        String changed = StringUtils.defaultIfEmpty(
                page.cell(row, ExportColumn.CATEGORY_CHANGED), page.cell(row, ExportColumn.UPDATED));
        return changed.isEmpty() ? created : dates.moment(row, changed, "The day of the last change");
    }
}
