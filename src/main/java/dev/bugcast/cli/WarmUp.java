package dev.bugcast.cli;

import dev.bugcast.cli.options.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/**
 * Goes through the short commands on made-up files, so that the launcher can have Java archive the classes that they
 * load.
 */
public final class WarmUp {
    private static final int BUGS = 60;

    private WarmUp() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("bugcast-warm-up");
        try {
            String export = write(
                    folder,
                    "export.csv",
                    "Issue key,Issue Type,Status,Priority,Resolution,Reporter,Assignee,Created,"
                            + "Resolved,Affects Version/s,Component/s,Comment",
                    WarmUp::bug);
            String series = write(folder, "series.csv", "time,bugs", row -> row + "," + (int) (20 * Math.sqrt(row)));
            String counts = write(folder, "counts.csv", "T,FC", row -> row + "," + BUGS / (row + 5));
            Path versions = Files.writeString(
                    folder.resolve("versions.csv"), "name,release_date\n1,2025-02-01\n2,2026-01-01\n");
            run("forecast", export);
            run("forecast", export, "--release", "2", "--format", "json", "--versions", versions.toString());
            run("gate", export, "--release", "2", "--ship-on", "2025-12-01", "--max-age", "1000000");
            run("forecast", counts);
            run("fit", series);
            run("fit", series, "--model", "ohba", "--format", "json");
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static void run(String... command) {
        RootCommand.run(Terminal.system(), command);
    }

    private static String bug(int number) {
        String day = LocalDate.of(2025, 1, 1)
                .plusDays(3L * number)
                .format(DateTimeFormatter.ofPattern("dd/MMM/yy", Locale.ENGLISH));
        String priority = number % 4 == 0 ? "Blocker" : "Major";
        String resolution = number % 5 == 0 ? "" : "Fixed";
        String resolved = resolution.isEmpty() ? "" : day + " 4:00 PM";
        int release = number < BUGS / 4 ? 1 : 2;
        return "A-%d,Bug,Open,%s,%s,qa%d,dev,%s 9:00 AM,%s,%d,Shop,%s 1:00 PM;dev;Seen"
                .formatted(number, priority, resolution, number % 3, day, resolved, release, day);
    }

    private static String write(Path folder, String name, String header, IntFunction<String> row) throws IOException {
        String rows = IntStream.rangeClosed(1, BUGS).mapToObj(row).collect(Collectors.joining("\n"));
        return Files.writeString(folder.resolve(name), header + "\n" + rows + "\n")
                .toString();
    }
}
