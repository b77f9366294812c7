package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Triage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One file of a Jira CSV export, with its columns found. */
final class ExportPage {
    private static final Pattern WORKLOG = Pattern.compile("(?s)(?:.*;)?([^;]*);([^;]*);\\d*");

    private final Table table;
    private final Map<ExportColumn, List<Integer>> columns = new EnumMap<>(ExportColumn.class);
    private final int severity;

    /** A comment or a worklog, without its text. */
    record Act(Activity.Kind kind, String date, String author) {}

    ExportPage(Table table, String severityColumn) {
        this.table = table;
        for (ExportColumn column : ExportColumn.values()) {
            columns.put(column, column.in(table));
        }
        severity = severityColumn.equalsIgnoreCase(Triage.PRIORITY)
                ? columns(ExportColumn.PRIORITY).stream().findFirst().orElse(-1)
                : named(table, severityColumn);
    }

    static boolean isHeader(List<String> plainHeader) {
        return ExportColumn.CREATED.isIn(plainHeader)
                && plainHeader.stream().filter(name -> !name.isEmpty()).count() > 1;
    }

    private static int named(Table table, String name) {
        int column = table.column(Table.plain(name), Table.plain("Custom field " + name));
        if (column < 0) {
            throw new BadInputException(
                    table.file() + " has no column \"" + name + "\"." + Spelling.suggest(name, table.header()));
        }
        return column;
    }

    List<Table.Row> rows() {
        return table.rows();
    }

    boolean has(ExportColumn column) {
        return !columns(column).isEmpty();
    }

    String cell(Table.Row row, ExportColumn column) {
        return has(column) ? row.cell(columns(column).get(0)) : "";
    }

    /** The filled cells of a column that Jira repeats. */
    List<String> cells(Table.Row row, ExportColumn column) {
        List<String> filled = new ArrayList<>();
        for (int index : columns(column)) {
            if (!row.cell(index).isEmpty()) {
                filled.add(row.cell(index));
            }
        }
        return filled;
    }

    String severity(Table.Row row) {
        return row.cell(severity);
    }

    List<Act> acts(Table.Row row) {
        List<Act> acts = new ArrayList<>();
        for (String comment : cells(row, ExportColumn.COMMENT)) {
            String[] parts = comment.split(";", 3);
            if (parts.length < 2) {
                throw row.error("a comment is not of the form date;author;text.");
            }
            acts.add(new Act(Activity.Kind.COMMENT, parts[0].strip(), parts[1].strip()));
        }
        for (String worklog : cells(row, ExportColumn.WORKLOG)) {
            Matcher match = WORKLOG.matcher(worklog);
            if (!match.matches()) {
                throw row.error("a worklog is not of the form text;date;author;seconds.");
            }
            acts.add(new Act(
                    Activity.Kind.WORKLOG,
                    match.group(1).strip(),
                    match.group(2).strip()));
        }
        return acts;
    }

    private List<Integer> columns(ExportColumn column) {
        return columns.getOrDefault(column, List.of());
    }
}
