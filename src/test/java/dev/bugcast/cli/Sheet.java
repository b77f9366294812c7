package dev.bugcast.cli;

import dev.bugcast.report.OutputFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated team's export, written row by row: five releases, 90 days apart, of which 2.5 is due today. */
final class Sheet {
    static final LocalDate TODAY = LocalDate.of(2026, 6, 30);
    static final String NO_TOP_BUG = "shipWhen=[{\"openAtMost\":0,\"severities\":[\"top\"]}]";

    final List<Row> rows = new ArrayList<>();
    final List<String> versions = new ArrayList<>();

    /** Days count back from today, and a bug that is open has no day of fixing. */
    record Row(String severity, int filed, Integer fixed, String found, String plan) {
        Row withSeverity(String other) {
            return new Row(other, filed, fixed, found, plan);
        }

        Row withVersions(String otherFound, String otherPlan) {
            return new Row(severity, filed, fixed, otherFound, otherPlan);
        }
    }

    /** Each release's bugs fade through its test, and a few more follow its shipping. All are fixed. */
    static Sheet ofATeam(long seed, List<String> severities) {
        Random random = new Random(seed);
        Sheet sheet = new Sheet();
        for (int minor = 1; minor <= 5; minor++) {
            int shipped = 90 * (5 - minor);
            sheet.versions.add("2." + minor + "," + TODAY.minusDays(shipped) + "," + (minor < 5));
            for (int bug = 0; bug < 50; bug++) {
                int filed = bug < 44
                        ? shipped + 85 - (int) Math.min(80, -22 * Math.log(random.nextDouble()))
                        : shipped - 1 - random.nextInt(60);
                if (filed > 2) {
                    sheet.rows.add(new Row(
                            severities.get(random.nextInt(severities.size())),
                            filed,
                            filed - random.nextInt(3),
                            "2." + minor,
                            ""));
                }
            }
        }
        sheet.versions.add("2.6," + TODAY.plusDays(90) + ",false");
        return sheet;
    }

    /** Returns its key. */
    String add(Row row) {
        rows.add(row);
        return "SHOP-" + rows.size();
    }

    /** Its file is whole, though all its bugs may be closed. */
    Cli.Result run(Path folder, String command, Object... flags) {
        Path file = folder.resolve("export.csv");
        Path dates = folder.resolve("versions.csv");
        OutputFile.write(
                file,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> String.join(
                                ",",
                                "SHOP-" + (i + 1),
                                "Bug",
                                rows.get(i).severity(),
                                "tester-" + i % 4,
                                TODAY.minusDays(rows.get(i).filed()) + " 10:00",
                                rows.get(i).fixed() == null
                                        ? ""
                                        : TODAY.minusDays(rows.get(i).fixed()) + " 15:00",
                                rows.get(i).found(),
                                rows.get(i).plan()))
                        .collect(Collectors.joining(
                                "\n",
                                "Issue key,Issue Type,Priority,Reporter,Created,Resolved,"
                                        + "Affects Version/s,Fix Version/s\n",
                                "\n")));
        OutputFile.write(dates, "name,release_date,released\n" + String.join("\n", versions) + "\n");
        Stream<Object> day = List.of(flags).contains("--as-of") ? Stream.of() : Stream.of("--as-of", TODAY);
        return Cli.run(Stream.of(Stream.of(command, file, "--versions", dates, "--complete"), day, Stream.of(flags))
                .flatMap(each -> each)
                .toArray());
    }
}
