package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.DateText;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.Activity;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.SeverityLabels;
import dev.bugcast.history.names.TypeNames;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** One file of an export, with its columns found. */
final class ExportPage {
    private static final Pattern WORKLOG = Pattern.compile("(?s)(?:.*;)?([^;]*);([^;]*);\\d*");
    private static final Pattern KEY = Pattern.compile("#?\\d+|\\w+-\\d+");

    private static final Pattern VALUE = Pattern.compile("[^<(\\[].*\\d.*|\\d.*");
    private static final Pattern BRACKETED = Pattern.compile("[<(\\[].*[>)\\]]");
    private static final Set<String> NO_VALUE =
            Set.of("-", "--", "---", "unspecified", "n/a", "N/A", "NA", "n.a.", "TBD", "–", "—", "/", "无");

    final Table table;
    final Dialect dialect;
    private final Map<ExportColumn, List<Integer>> columns = new EnumMap<>(ExportColumn.class);
    final boolean labelsTellType;
    final SecondOpinions secondOpinions;
    private final int address;

    /** The columns of labels or tags, whatever else the settings take for the mark of production. */
    private final List<Integer> tags;

    /** Whether it is a team's own list, which no tracker wrote. */
    final boolean ownSheet;

    /** The headers whose roles were worked out. */
    final List<String> guessed = new ArrayList<>();

    private final Map<String, ReadOptions.Status> givenStatuses = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** A comment or a worklog, without its text. */
    record Act(Activity.Kind kind, String date, String author) {}

    ExportPage(Table whole, ReadOptions options, Consumer<String> notes) {
        List<String> plainHeader = whole.plainHeader();
        dialect = Dialect.of(plainHeader);
        for (ExportColumn column : ExportColumn.values()) {
            columns.put(column, whole.columns(dialect.find(column, plainHeader)));
        }
        tags = columns(ExportColumn.PRODUCTION);
        // The default is "priority" in lower case. Any other spelling means that the user chose the column.
        boolean chosen = !options.severityColumn().equalsIgnoreCase(Triage.PRIORITY)
                || (!options.severityColumn().equals(Triage.PRIORITY) && whole.column(Triage.PRIORITY) >= 0);
        columns.put(
                ExportColumn.PRIORITY,
                chosen
                        ? List.of(named(whole, options.severityColumn()))
                        : SeverityColumn.choose(whole, dialect, options.hints().severities()));
        if (!options.hints().production().isInLabels()) {
            int field = named(whole, options.hints().production().field());
            columns.put(ExportColumn.PRODUCTION, whole.columns(Set.of(plainHeader.get(field))));
        }
        Set<ExportColumn> given = EnumSet.noneOf(ExportColumn.class);
        options.hints().columns().forEach((role, name) -> {
            given.add(ExportColumn.ofRole(role));
            columns.put(ExportColumn.ofRole(role), name.isEmpty() ? List.of() : List.of(named(whole, name)));
        });
        ownSheet = !has(ExportColumn.CREATED) && !given.contains(ExportColumn.CREATED);
        givenStatuses.putAll(options.hints().statuses());
        if (!has(ExportColumn.TYPE)
                || !has(ExportColumn.STATUS)
                || ownSheet
                || dialect.tracker().isEmpty()) {
            guess(whole, given, options);
        }
        if (!has(ExportColumn.CREATED)) {
            throw new BadInputException(whole.origin() + " does not say when each issue was filed. " + dialect.advice()
                    + " If a column has those dates, name it with --column created=HEADER.");
        }
        // From here on, SEVERITY stands for the columns that mean severity beside the one that was taken.
        columns.put(
                ExportColumn.SEVERITY,
                chosen || given.contains(ExportColumn.PRIORITY)
                        ? List.of()
                        : SeverityColumn.others(whole, columns(ExportColumn.PRIORITY)));
        // Whoever names a column means that one alone.
        boolean ownColumns = (ownSheet || dialect.tracker().isEmpty())
                && !chosen
                && !given.contains(ExportColumn.PRIORITY)
                && !given.contains(ExportColumn.STATUS);
        secondOpinions = new SecondOpinions(whole, columns.values(), ownColumns);
        table = whole.withoutFirst(this::isHintRow, notes).withoutLast(this::isNote, notes);
        address = dialect.tracker().startsWith("Git") ? table.column("url", "weburl") : -1;
        // Where labels may be anything, a file in which none names a bug has probably been filtered already.
        labelsTellType = has(ExportColumn.LABELS)
                && (given.contains(ExportColumn.LABELS)
                        || !dialect.tracker().isEmpty()
                        || (!has(ExportColumn.TYPE)
                                && rows().flatMap(row -> cells(row, ExportColumn.LABELS).stream())
                                        .distinct()
                                        .anyMatch(label -> namesABug(label, options))));
    }

    private void guess(Table whole, Set<ExportColumn> given, ReadOptions options) {
        // A team's own "Type" sorts its bugs, into such kinds as Functional and Cosmetic.
        if (ownSheet
                && has(ExportColumn.TYPE)
                && !given.contains(ExportColumn.TYPE)
                && whole.stream()
                        .map(row -> cell(row, ExportColumn.TYPE))
                        .distinct()
                        .noneMatch(type -> TypeNames.isKindOfBug(type) || namesABug(type, options))) {
            columns.put(ExportColumn.TYPE, List.of());
        }
        Map<ExportColumn, List<Integer>> known = new EnumMap<>(columns);
        known.entrySet().removeIf(role -> role.getValue().isEmpty() && !given.contains(role.getKey()));
        // A tracker has many columns of other meanings, and only these two can be told from their values.
        if (!ownSheet && !dialect.tracker().isEmpty()) {
            EnumSet.complementOf(EnumSet.of(ExportColumn.TYPE, ExportColumn.STATUS))
                    .forEach(role -> known.putIfAbsent(role, List.of()));
        }
        ColumnGuess.of(whole, known).forEach((role, column) -> {
            columns.put(role, List.of(column));
            guessed.add(whole.header().get(column));
        });
    }

    private static boolean namesABug(String label, ReadOptions options) {
        List<String> types = options.bugTypes().isEmpty() ? List.of(BugTypes.BUG) : options.bugTypes();
        return types.stream().anyMatch(type -> Labels.names(label, type));
    }

    static boolean isBlank(String cell) {
        return cell.isEmpty() || NO_VALUE.contains(cell);
    }

    /**
     * A title such as "Created on, 2 June" is no header, so a name that is not Jira's needs a second known one beside
     * it.
     */
    static boolean isHeader(List<String> plainHeader, ReadOptions options) {
        Dialect dialect = Dialect.of(plainHeader);
        return options.hints().columns().entrySet().stream()
                        .anyMatch(entry -> ExportColumn.ofRole(entry.getKey()) == ExportColumn.CREATED
                                && plainHeader.contains(Table.plain(entry.getValue())))
                || (!Collections.disjoint(ExportColumn.CREATED.names(), plainHeader)
                        && plainHeader.stream().filter(name -> !name.isEmpty()).count() > 1)
                || (!dialect.find(ExportColumn.CREATED, plainHeader).isEmpty() && knownColumns(plainHeader) > 1);
    }

    /** Of an export, though perhaps one without dates. */
    static boolean isLikeHeader(List<String> plainHeader) {
        return plainHeader.stream().filter(name -> !name.isEmpty()).count() > 1
                && knownColumns(plainHeader)
                        > (Dialect.of(plainHeader).tracker().isEmpty() ? 2 : 0);
    }

    static long knownColumns(List<String> plainHeader) {
        Dialect dialect = Dialect.of(plainHeader);
        return Stream.of(ExportColumn.values())
                .filter(column -> column != ExportColumn.SEVERITY
                        && column != ExportColumn.TITLE
                        && column != ExportColumn.PRODUCTION)
                .map(column -> dialect.find(column, plainHeader))
                .filter(names -> !names.isEmpty())
                .distinct()
                .count();
    }

    /** A template says under its header what goes into each column, or in which unit. */
    private boolean isHintRow(Table.Row row) {
        boolean onlyUnits = columns.keySet().stream()
                .map(role -> cell(row, role))
                .allMatch(cell -> isBlank(cell) || BRACKETED.matcher(cell).matches());
        return (onlyUnits || !cell(row, ExportColumn.CREATED).isEmpty())
                && row.cells().stream().noneMatch(VALUE.asMatchPredicate());
    }

    /** What {@code --status} says of the row. */
    Optional<ReadOptions.Status> givenStatus(Table.Row row) {
        return Optional.ofNullable(givenStatuses.get(cell(row, ExportColumn.STATUS)));
    }

    /**
     * Whether a row at the end is a total or a note. A note has one cell, apart from the columns with no role, which
     * may have been filled down to it. A lone key is no note, but a row that was cut short.
     */
    private boolean isNote(Table.Row row) {
        return DateText.parse(cell(row, ExportColumn.CREATED)) == null
                && !KEY.matcher(cell(row, ExportColumn.KEY)).matches()
                && (row.isTotal() || row.isLoneText() || (!row.cell(0).isEmpty() && hasNoRoleBeyondTheFirstCell(row)));
    }

    private boolean hasNoRoleBeyondTheFirstCell(Table.Row row) {
        return columns.values().stream()
                .flatMap(List::stream)
                .allMatch(index -> index == 0 || row.cell(index).isEmpty());
    }

    /**
     * GitLab and GitHub number each project's issues from 1, so only this tells the projects apart. Empty elsewhere.
     */
    String address(Table.Row row) {
        return row.cell(address);
    }

    /** Empty for a column that the file lacks. */
    String header(ExportColumn column) {
        return has(column) ? table.header().get(columns(column).get(0)) : "";
    }

    private static int named(Table table, String name) {
        int column = table.column(Table.plain(name), Table.plain("Custom field " + name));
        if (column < 0) {
            throw new BadInputException(
                    table.origin() + " has no column \"" + name + "\"." + Spelling.suggest(name, table.header()));
        }
        return column;
    }

    /** Whether Jira wrote it, and no team in Jira's words. */
    boolean isFromJira() {
        return dialect.isJira() && !ownSheet;
    }

    Stream<Table.Row> rows() {
        return table.stream();
    }

    boolean has(ExportColumn column) {
        return !columns(column).isEmpty();
    }

    String cell(Table.Row row, ExportColumn column) {
        String cell = has(column) ? row.cell(columns(column).get(0)) : "";
        return column == ExportColumn.RESOLVED && isBlank(cell) ? "" : cell;
    }

    /** An error names the column as the file does. */
    Instant moment(Table.Row row, ExportColumn column, DateColumn dates) {
        return dates.moment(row, cell(row, column), header(column));
    }

    Instant filed(Table.Row row, DateColumn dates) {
        if (ownSheet && cell(row, ExportColumn.CREATED).isEmpty()) {
            throw row.error(header(ExportColumn.CREATED) + " is empty, and was taken for the day of filing."
                    + " Fill it in, or name another column with --column created=HEADER.");
        }
        return moment(row, ExportColumn.CREATED, dates);
    }

    /** The values of a column that Jira repeats, and that other trackers join with commas. */
    List<String> cells(Table.Row row, ExportColumn column) {
        List<String> filled = new ArrayList<>();
        for (int index : columns(column)) {
            String cell = row.cell(index);
            if (column == ExportColumn.LABELS || (dialect.joinsValues() && column != ExportColumn.COMMENT)) {
                Stream.of(StringUtils.split(cell, ',')).map(String::strip).forEach(filled::add);
            } else if (!cell.isEmpty() && (dialect.isJira() || !NO_VALUE.contains(cell))) {
                filled.add(cell);
            }
        }
        return filled;
    }

    /** A spreadsheet may hold several labels in one cell, with commas or, as Jira shows them, with spaces. */
    boolean isMarked(Table.Row row, ProductionMarker marker) {
        String gaps = marker.isInLabels() && dialect.isJira() ? ",; " : ",;";
        List<String> cells = cells(row, ExportColumn.PRODUCTION);
        cells.addAll(marker.isInLabels() ? cells(row, ExportColumn.LABELS) : List.of());
        return marker.isAmong(List.of(StringUtils.split(String.join(",", cells), gaps)));
    }

    /** Empty text for none. */
    String severity(Table.Row row) {
        String severity = cell(row, ExportColumn.PRIORITY);
        return severity.isEmpty() ? SeverityLabels.severityAmong(cells(row, ExportColumn.LABELS)) : severity;
    }

    /** Jira's labels hold no spaces, and it shows several with spaces between them. */
    List<String> labels(Table.Row row) {
        if (has(ExportColumn.LABELS)) {
            return cells(row, ExportColumn.LABELS);
        }
        List<String> labels = new ArrayList<>();
        for (int column : tags) {
            Stream.of(StringUtils.split(row.cell(column), dialect.isJira() ? ",; " : ",;"))
                    .map(String::strip)
                    .forEach(labels::add);
        }
        return labels;
    }

    List<Act> acts(Table.Row row) {
        List<Act> acts = new ArrayList<>();
        for (String comment : cells(row, ExportColumn.COMMENT)) {
            String[] parts = comment.split(";", 3);
            if (!dialect.isJira() && (parts.length < 2 || DateText.parse(parts[0].strip()) == null)) {
                // Elsewhere, a column of that name is free text.
                continue;
            }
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
            String date = match.group(1).strip();
            acts.add(new Act(Activity.Kind.WORKLOG, date, match.group(2).strip()));
        }
        return acts;
    }

    private List<Integer> columns(ExportColumn column) {
        return columns.getOrDefault(column, List.of());
    }
}
