package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.files.formats.Documents;
import dev.bugcast.files.formats.Documents.Page;
import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.series.CovariateColumns;
import dev.bugcast.files.series.FailureColumn;
import dev.bugcast.files.series.FailureLayout;
import dev.bugcast.files.series.FailureReader;
import dev.bugcast.files.series.Layout;
import dev.bugcast.files.series.SeriesReader;
import dev.bugcast.files.series.SeriesRelease;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.Doubt;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the data in a user's files, and hands them to the reader of their kind. */
final class InputReader {
    private static final Pattern COUNTS =
            Pattern.compile("(?i).*\\b(count|total|cumulative|number of|bugs|defects|failures|faults)\\b.*");

    private final ReadOptions options;
    private final @Nullable Layout layout;
    private final boolean exactTimes;
    private final Consumer<String> notes;

    /** Other sheets that have the columns of the one that was taken, and so may hold more bugs. */
    private final List<String> passedOver = new ArrayList<>();

    private sealed interface Found {}

    private record Issues(Table table) implements Found {}

    private record Counts(InputFile.SeriesFile file) implements Found {}

    InputReader(ReadOptions options, boolean exactTimes, Consumer<String> notes) {
        this.options = options;
        this.layout = options.hints().layout();
        this.exactTimes = exactTimes;
        this.notes = withoutControls(notes);
    }

    /** A file's own text must not steer the terminal. */
    static Consumer<String> withoutControls(Consumer<String> notes) {
        return note -> notes.accept(note.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
    }

    InputFile read(List<Path> files) {
        options.hints().columns().keySet().forEach(ExportColumn::ofRole);
        List<Table> pages = new ArrayList<>();
        for (Path file : files) {
            Found found = find(file);
            if (found instanceof Issues issues) {
                pages.add(issues.table());
            } else if (files.size() > 1) {
                throw new BadInputException(
                        file + " is a series file. Only the pages of an export can be read together.");
            } else if (!options.hints().columns().isEmpty()) {
                throw new BadInputException(file + " is a series file, so --column does not apply.");
            } else {
                return ((Counts) found).file();
            }
        }
        if (layout != null) {
            throw new BadInputException(files.get(0) + " is a list of issues, so --layout does not apply.");
        }
        InputFile.Export export = ExportReader.read(pages, options, notes);
        if (export.issues().isEmpty()) {
            throw new BadInputException(files.get(0) + " has a header but no issues.");
        }
        return passedOver.isEmpty() || options.hints().complete()
                ? export
                : export.withDoubt(new Doubt(
                        Doubt.Kind.INCOMPLETE,
                        "the file may be incomplete: sheets with the same columns were not read ("
                                + String.join(", ", passedOver) + ")",
                        "Put all bugs on one sheet, or name the only one that counts with --sheet."));
    }

    private Found find(Path file) {
        List<Page> all = Documents.open(file, options.hints().sheet(), options.encoding());
        List<Origin> origins = all.stream().map(page -> page.numbers().origin()).toList();
        if (origins.stream().anyMatch(Origin::doubtful)) {
            notes.accept(file + " is not in Unicode. " + Origin.ASK_ENCODING);
        }
        // With --status, the user has said what such words as "Passed" mean for a bug.
        List<Page> pages = all.stream()
                .filter(page -> !options.hints().statuses().isEmpty() || !TestRunColumns.holdsResults(page))
                .toList();
        Optional<Table> likeliest = all.size() > 1 && layout == null ? likeliestIssues(pages) : Optional.empty();
        Optional<Found> convincing = likeliest
                .filter(table -> IssueLikeness.of(table) >= IssueLikeness.CONVINCING)
                .map(Issues::new);
        if (convincing.isEmpty() && pages.size() < all.size()) {
            throw new BadInputException(
                    file + " holds test results, and no bugs. Name it with --tests, beside an export of the bugs."
                            + (all.size() > 1 ? " If one of its sheets lists bugs, name that with --sheet." : ""));
        }
        Found found = convincing
                .or(() -> first(pages, this::withHeader))
                .or(() -> likeliest.map(Issues::new))
                .or(() -> first(pages, page -> issueTable(page).map(Issues::new)))
                .or(() -> first(pages, this::bareNumbers))
                .orElseThrow(() -> new BadInputException(file + " has no header row that Bugcast knows."
                        + " An export needs a Created column, or --column created=HEADER."
                        + " A series file needs bugs, and time or effort."));
        if (all.size() > 1 && !origins.get(0).sheet().isEmpty()) {
            notes.accept(file + " has the sheets "
                    + origins.stream().map(Origin::sheet).collect(Collectors.joining(", "))
                    + ". The one that looks most like bug data is taken. Choose another with --sheet.");
            if (found instanceof Issues issues) {
                notePassedOver(pages, issues.table());
            }
        }
        return found;
    }

    /** Of equals, the first. */
    private Optional<Table> likeliestIssues(List<Page> pages) {
        return pages.stream()
                .flatMap(page -> issueTable(page).stream())
                .map(table -> Map.entry(table, IssueLikeness.of(table)))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** The surer signs come first, so that a title does not pass for the header. */
    private Optional<Table> issueTable(Page page) {
        return Table.find(page.tables(), header -> ExportPage.isHeader(header, options))
                .or(() -> Table.find(page.tables(), ExportPage::isLikeHeader))
                .or(() -> ownSheet(page))
                .filter(table -> !SeriesReader.isHeader(table.plainHeader()));
    }

    private void notePassedOver(List<Page> pages, Table taken) {
        pages.stream()
                .flatMap(page -> Table.find(page.tables(), taken.plainHeader()::equals).stream())
                .filter(table -> !table.origin().equals(taken.origin())
                        && table.stream().findAny().isPresent())
                .forEach(table -> passedOver.add(table.origin().sheet()));
    }

    private static Optional<Found> first(List<Page> pages, Function<Page, Optional<Found>> look) {
        return pages.stream().map(look).flatMap(Optional::stream).findFirst();
    }

    private Optional<Found> withHeader(Page page) {
        return Table.find(
                        page.tables(), header -> SeriesReader.isHeader(header) || ExportPage.isHeader(header, options))
                .map(table -> SeriesReader.isHeader(table.plainHeader()) ? series(table) : new Issues(table))
                .or(() -> failureTable(page).map(table -> failures(FailureLayout.ofHeader(table, layout, notes))));
    }

    private Optional<Found> bareNumbers(Page page) {
        return FailureLayout.ofNumbers(page.numbers(), layout, notes).map(this::failures);
    }

    /**
     * A team's own list of bugs: a row of words above a column of dates. A title may have such words too, so the widest
     * row is tried first.
     */
    private static Optional<Table> ownSheet(Page page) {
        return Stream.<Predicate<List<String>>>of(
                        cells -> ColumnGuess.isWords(cells, 4) && ColumnGuess.mayBeHeader(cells),
                        ColumnGuess::mayBeHeader,
                        cells -> ColumnGuess.isWords(cells, 3))
                .flatMap(isHeader -> Table.findAsWritten(page.tables(), isHeader).stream())
                .filter(table ->
                        table.header().stream().noneMatch(COUNTS.asMatchPredicate()) && ColumnGuess.hasDates(table))
                .findFirst();
    }

    /** One known name may be a title, so it counts only straight above a number. */
    private static Optional<Table> failureTable(Page page) {
        List<Grid> grids =
                Stream.concat(page.tables().stream(), Stream.of(page.numbers())).toList();
        Predicate<List<String>> lone = header -> FailureColumn.isHeader(header)
                && header.stream().noneMatch(name -> name.matches("\\d+"))
                && !ExportPage.isLikeHeader(header);
        Predicate<List<String>> several = header ->
                FailureColumn.isHeader(header) && FailureColumn.in(header).size() > 1 && !isSentence(header);
        Predicate<List<String>> exact = header -> !FailureColumn.in(header).containsKey(FailureColumn.FAILURES);
        return Table.find(grids, several)
                .or(() -> Stream.of(lone.and(exact), lone)
                        .flatMap(isHeader -> Table.find(page.tables(), isHeader).stream())
                        .filter(InputReader::startsWithANumber)
                        .findFirst());
    }

    /** A sentence in a preamble has such words, and a header does not. */
    private static boolean isSentence(List<String> header) {
        return header.stream().anyMatch(word -> word.matches("column\\d?|of|between|the|in|format|number|cumulative"));
    }

    private static boolean startsWithANumber(Table table) {
        Collection<Integer> columns = FailureColumn.in(table.plainHeader()).values();
        return table.rows().stream()
                .limit(1)
                .anyMatch(row -> columns.stream().map(row::cell).allMatch(NumberColumn::isNumber));
    }

    private Found series(Table table) {
        if (layout == null || layout == Layout.CUMULATIVE) {
            SeriesReader reader = new SeriesReader(table, notes);
            List<SeriesRelease> releases = reader.releases(exactTimes);
            notes.accept(reader.description());
            return new Counts(new InputFile.SeriesFile(releases));
        }
        if (layout != Layout.COUNTS || table.column("release", "effort") >= 0) {
            throw new BadInputException(table.origin() + " names its columns, so this --layout does not apply.");
        }
        return failures(FailureLayout.ofHeader(table, layout, notes));
    }

    private Found failures(FailureLayout data) {
        FailureReader reader = new FailureReader(data);
        Series read = reader.series();
        Series series = exactTimes ? new Series(read.rows(), read.axes(), true) : read;
        notes.accept(reader.description(series));
        Table table = data.table();
        // CASRE's several rows for one interval have no one value of a covariate.
        Covariates covariates = table.rows().size() == series.rows().size()
                ? CovariateColumns.of(table, table.rows(), data.columns().values(), table.column("fc") >= 0)
                : Covariates.NONE;
        return new Counts(new InputFile.SeriesFile(List.of(new SeriesRelease(null, series, covariates))));
    }
}
