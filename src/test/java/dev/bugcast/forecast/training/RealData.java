package dev.bugcast.forecast.training;

import dev.bugcast.Fixtures;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One file of real bugs.
 *
 * @param fold neighbours in the alphabet, such as two releases of one system, share a fold
 */
record RealData(Path file, int fold, ProjectHistory history) {
    static final int FOLDS = 5;
    static final CountingRules ALL_BUGS = rules(CountingRules.ReleaseField.AFFECTS_VERSIONS, List.of());
    static final CountingRules SEVERE =
            rules(CountingRules.ReleaseField.AFFECTS_VERSIONS, List.of("Blocker", "Critical"));

    static final CountingRules BY_DATE = rules(CountingRules.ReleaseField.DATES, List.of());

    private static CountingRules rules(CountingRules.ReleaseField field, List<String> severities) {
        CountingRules usual = Fixtures.BY_VERSIONS;
        return new CountingRules(field, severities, List.of(), usual.effortFrom(), List.of("bot-*"), usual.zone());
    }

    /** Each export in a folder, with its NAME.versions.csv if it has one. */
    static List<RealData> in(Path folder) {
        try (Stream<Path> listed = Files.list(folder)) {
            List<Path> files = listed.filter(
                            file -> file.getFileName().toString().matches("[^.]*\\.csv"))
                    .sorted()
                    .toList();
            List<String> sources =
                    files.stream().map(RealData::source).distinct().toList();
            return IntStream.range(0, files.size())
                    .parallel()
                    .mapToObj(i -> read(files.get(i), sources.indexOf(source(files.get(i))) % FOLDS))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The name without its number: tandem-1 and tandem-2 come from one team. */
    private static String source(Path file) {
        return file.getFileName().toString().replaceFirst("(\\d.*)?\\.csv$", "");
    }

    private static RealData read(Path file, int fold) {
        Path versions = Path.of(file.toString().replace(".csv", ".versions.csv"));
        InputFile.Export export = (InputFile.Export) InputFile.read(List.of(file), Fixtures.PLAIN_FILE, false);
        return new RealData(
                file.normalize(),
                fold,
                export.history(Files.exists(versions) ? VersionsFile.read(versions, Fixtures.PLAIN_FILE) : List.of()));
    }

    /** By date, with the x.y.0 versions of its NAME.line.csv. */
    ProjectView byDate() {
        List<Version> line =
                VersionsFile.read(Path.of(file.toString().replace(".csv", ".line.csv")), Fixtures.PLAIN_FILE);
        return new ProjectView(new ProjectHistory(history.key(), history.issues(), line), BY_DATE, end());
    }

    LocalDate end() {
        return LocalDate.ofInstant(
                history.issues().stream()
                        .map(Issue::created)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                ZoneOffset.UTC);
    }

    ProjectView atTheEnd(CountingRules rules) {
        return new ProjectView(history, rules, end());
    }
}
