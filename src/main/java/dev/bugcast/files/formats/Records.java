package dev.bugcast.files.formats;

import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Lays the issues of a structured export out as a CSV export would have them, so that one reader serves both. */
final class Records {
    /** Together, these keep the records within about 300 MB. */
    private static final int MOST_VALUES = 3_000_000;

    private static final int MOST_LETTERS = 50_000_000;

    /** A longer value is free text, whose start is enough. */
    private static final int LONGEST_VALUE = 1000;

    private Origin origin;

    /** Each record's values, as a column's name and then the value. */
    private final List<List<String>> records = new ArrayList<>();

    private final Map<String, Column> columns = new LinkedHashMap<>();
    private long values;
    private long letters;

    /** A name, which takes as many columns as the most values that one record has for it. */
    private static final class Column {
        final String name;
        int width = 1;
        int lastRecord;
        int valuesInLastRecord;
        int firstIndex;

        Column(String name) {
            this.name = name;
        }
    }

    Records(Origin origin) {
        this.origin = origin;
    }

    void partOf(Origin.Extent list) {
        origin = origin.of(list);
    }

    void next() {
        records.add(new ArrayList<>());
        count("");
    }

    /**
     * Adds to the latest record. A second value gets a second column of that name, and an empty one only makes the
     * column.
     */
    void add(String name, String value) {
        Column column = columns.computeIfAbsent(name, first -> new Column(count(first)));
        if (value.isBlank()) {
            return;
        }
        column.valuesInLastRecord = column.lastRecord == records.size() ? column.valuesInLastRecord + 1 : 1;
        column.lastRecord = records.size();
        column.width = Math.max(column.width, column.valuesInLastRecord);
        String kept = name.equals(ExportColumn.CHANGELOG.title()) ? value : StringUtils.left(value, LONGEST_VALUE);
        Collections.addAll(records.get(records.size() - 1), column.name, count(kept));
    }

    private String count(String value) {
        letters += value.length();
        if (++values > MOST_VALUES || letters > MOST_LETTERS) {
            throw Documents.tooLarge(origin);
        }
        return value;
    }

    void add(ExportColumn column, String value) {
        add(column.title(), value);
    }

    void custom(String field, String value) {
        add("Custom field (" + field + ")", value);
    }

    void comment(String date, String author) {
        add(ExportColumn.COMMENT, date + ";" + author.replace(';', ','));
    }

    /** Rows are made as they are read, since most of their cells are empty. */
    Grid grid() {
        if (records.isEmpty()) {
            throw new BadInputException(origin + " holds no issues.");
        }
        List<String> header = new ArrayList<>();
        for (Column column : columns.values()) {
            column.firstIndex = header.size();
            header.addAll(Collections.nCopies(column.width, column.name));
        }
        Documents.checkParts(origin, (long) header.size() * records.size() / 100);
        return Grid.of(
                origin,
                0,
                records.size(),
                number -> number == 0 ? header : cells(records.get(number - 1), header.size()));
    }

    private List<String> cells(List<String> record, int width) {
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        int[] used = new int[width];
        for (int i = 0; i < record.size(); i += 2) {
            Column column = requireNonNull(columns.get(record.get(i)));
            cells[column.firstIndex + used[column.firstIndex]++] = record.get(i + 1);
        }
        return Arrays.asList(cells);
    }
}
