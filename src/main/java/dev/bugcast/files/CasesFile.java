package dev.bugcast.files;

import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code case,file,release,versions,as_of,horizons}. Paths are relative to the file, and horizons are joined by
 * ";".
 */
public final class CasesFile {
    private CasesFile() {}

    /**
     * One forecast to make. An empty cell means what leaving the flag out would.
     *
     * @param place the file and line, for errors
     */
    public record Case(
            String name,
            Path file,
            @Nullable String release,
            @Nullable Path versions,
            @Nullable String asOf,
            List<String> horizons,
            String place) {}

    public static List<Case> read(Path file, ReadOptions options) {
        Table table = Table.read(
                file,
                options.encoding(),
                header -> header.containsAll(List.of("case", "file", "asof")),
                "A cases file needs case, file, release, versions, as_of and horizons.");
        int asOf = table.column("asof");
        Predicate<Table.Row> isDated =
                row -> !row.cell(asOf).matches("[\\d.,eE+]*") || row.cell(asOf).matches(".*\\..*\\..*");
        DateColumn dates = DateColumn.settle(
                table.rows().stream().filter(isDated).toList(), asOf, options.dateOrder(), options.zone());
        Function<String, Path> path =
                text -> file.resolveSibling(text.replace('\\', '/')).normalize();
        List<Case> cases = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Function<String, Optional<String>> cell =
                    name -> Optional.of(row.cell(table.column(name))).filter(text -> !text.isEmpty());
            cases.add(new Case(
                    cell.apply("case").orElseThrow(() -> row.error("case is empty.")),
                    cell.apply("file").map(path).orElseThrow(() -> row.error("file is empty.")),
                    cell.apply("release").orElse(null),
                    cell.apply("versions").map(path).orElse(null),
                    isDated.test(row)
                            ? dates.day(row, row.cell(asOf), "as_of").toString()
                            : cell.apply("asof").orElse(null),
                    cell.apply("horizons")
                            .map(text -> List.of(text.split("\\s*;\\s*")))
                            .orElse(List.of()),
                    row.origin().at(row.line())));
        }
        return List.copyOf(cases);
    }
}
