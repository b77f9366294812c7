package dev.bugcast.files;

import dev.bugcast.files.series.Layout;
import dev.bugcast.files.table.DateOrder;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.EffortTypes;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.WorkTypes;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, where its content does not settle that.
 *
 * @param dateOrder null to settle it from the file
 * @param encoding null to detect it
 * @param bugTypes empty for every type whose name means a bug
 */
public record ReadOptions(
        ZoneId zone,
        @Nullable DateOrder dateOrder,
        @Nullable Charset encoding,
        List<String> bugTypes,
        String severityColumn,
        Hints hints) {

    /**
     * With no hints. The type Bug and the column Priority are the defaults, and mean here what they mean to the
     * commands: a Defect is a bug too, and a column of severities has its say beside the priority.
     */
    public ReadOptions(
            ZoneId zone,
            @Nullable DateOrder dateOrder,
            @Nullable Charset encoding,
            List<String> bugTypes,
            String severityColumn) {
        this(
                zone,
                dateOrder,
                encoding,
                bugTypes.equals(List.of(BugTypes.BUG)) ? List.of() : bugTypes,
                severityColumn.equalsIgnoreCase(Triage.PRIORITY) ? Triage.PRIORITY : severityColumn,
                Hints.NONE);
    }

    /**
     * What the user has said about a file: its sheet, its columns and the meaning of its values.
     *
     * @param sheet null for the one that looks most like bug data
     * @param columns an export's header for each role, such as created
     * @param severities those that the settings name, which show the column that they mean
     * @param complete whether the user vouches that an export lacks no row and no column
     */
    public record Hints(
            @Nullable String sheet,
            @Nullable Layout layout,
            Map<String, String> columns,
            List<String> severities,
            ProductionMarker production,
            WorkTypes work,
            EffortTypes effort,
            Map<String, Status> statuses,
            boolean complete) {
        public static final Hints NONE = new Hints(
                null,
                null,
                Map.of(),
                List.of(),
                ProductionMarker.DEFAULT,
                WorkTypes.USUAL,
                EffortTypes.NONE,
                Map.of(),
                false);
    }

    /** What a status means. */
    public enum Status {
        OPEN,
        RESOLVED,
        REJECTED
    }
}
