package dev.bugcast.files.formats;

import dev.bugcast.BadInputException;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays the issues of a structured export out as a CSV export would have them, so that one reader serves both. */
final class Records {
    private Origin origin;
    private final List<Map<String, List<String>>> records = new ArrayList<>();
    private final Map<String, Integer> widths = new LinkedHashMap<>();

    Records(Origin origin) {
        this.origin = origin;
    }

    void partOf(Origin.Extent list) {
        origin = origin.of(list);
    }

    void next() {
        records.add(new HashMap<>());
    }

    /** Adds to the latest record. A second value gets a second column of that name, and an empty one only makes the column. */
    void add(String column, String value) {
        List<String> values = records.get(records.size() - 1).computeIfAbsent(column, unused -> new ArrayList<>());
        if (!value.isBlank()) {
            values.add(value);
        }
        widths.merge(column, Math.max(1, values.size()), Math::max);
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
        widths.forEach((column, width) -> header.addAll(Collections.nCopies(width, column)));
        Documents.checkParts(origin, (long) header.size() * records.size() / 10);
        return Grid.of(origin, 0, records.size(), number -> number == 0 ? header : cells(records.get(number - 1)));
    }

    private List<String> cells(Map<String, List<String>> record) {
        List<String> cells = new ArrayList<>();
        widths.forEach((column, width) -> {
            List<String> values = record.getOrDefault(column, List.of());
            cells.addAll(values);
            cells.addAll(Collections.nCopies(width - values.size(), ""));
        });
        return cells;
    }
}
