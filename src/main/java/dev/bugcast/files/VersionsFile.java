package dev.bugcast.files;

import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.Version;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads {@code name,release_date} and an optional {@code released}, which by default is true where there is a date. */
public final class VersionsFile {
    private VersionsFile() {}

    public static List<Version> read(Path file, ReadOptions options) {
        Table table = Table.read(
                file,
                options.encoding(),
                header -> header.containsAll(List.of("name", "releasedate")),
                "A versions file needs name and release_date.");
        int name = table.column("name");
        int date = table.column("releasedate");
        int released = table.column("released");
        DateColumn dates = DateColumn.settle(table.rows(), date, options.dateOrder(), options.zone());
        Map<String, Version> versions = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            if (row.cell(name).isEmpty()) {
                throw row.error("name is empty.");
            }
            LocalDate day = row.cell(date).isEmpty() ? null : dates.day(row, row.cell(date), "release_date");
            boolean isOut = row.cell(released).isEmpty() ? day != null : isReleased(row, row.cell(released));
            Version version = new Version(row.cell(name), day, isOut);
            Version earlier = versions.put(version.name(), version);
            if (earlier != null && !earlier.equals(version)) {
                throw row.error("\"" + version.name() + "\" is listed twice, with different values.");
            }
        }
        return List.copyOf(versions.values());
    }

    private static boolean isReleased(Table.Row row, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1", "wahr", "vrai", "verdadero", "verdadeiro", "prawda" -> true;
            case "false", "no", "n", "0", "falsch", "faux", "falso", "fałsz" -> false;
            default -> throw row.error("released must be true or false, not \"" + text + "\".");
        };
    }
}
