package dev.bugcast.files.internal.export;

import dev.bugcast.BadInputException;
import dev.bugcast.files.internal.table.Table;
import dev.bugcast.internal.Tables;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The columns of a Jira export that matter, whose names in each language stand in words.txt. */
public enum ExportColumn {
    KEY,
    ID,
    TYPE,
    PRIORITY,
    /** Where there is a priority too, {@link SeverityColumn} chooses between them. */
    SEVERITY,
    RESOLUTION,
    ASSIGNEE,
    ASSIGNEE_ID,
    REPORTER,
    REPORTER_ID,
    CREATED,
    UPDATED,
    RESOLVED,
    AFFECTS,
    FIX,
    COMPONENT,
    COMMENT,
    WORKLOG,
    STATUS,
    STATUS_CATEGORY,
    /** Read only where they stand in for a type or a severity. */
    LABELS,
    /** Where a bug is marked as found in production: the labels, unless the settings name another column. */
    PRODUCTION,
    /** Only a report from the file shows it. */
    TITLE,
    /** The day of a fix, where a workflow sets no resolution. */
    CATEGORY_CHANGED,
    /** The day on which an issue was given up, where a tracker keeps that apart. */
    CANCELLED,
    /** An issue's history as JSON, which only a saved answer of Jira's API has. */
    CHANGELOG;

    /** The names that {@code --column} takes. */
    static final Map<String, ExportColumn> ROLES = Map.ofEntries(
            Map.entry("key", KEY),
            Map.entry("type", TYPE),
            Map.entry("labels", LABELS),
            Map.entry("severity", PRIORITY),
            Map.entry("status", STATUS),
            Map.entry("resolution", RESOLUTION),
            Map.entry("reporter", REPORTER),
            Map.entry("assignee", ASSIGNEE),
            Map.entry("created", CREATED),
            Map.entry("updated", UPDATED),
            Map.entry("resolved", RESOLVED),
            Map.entry("cancelled", CANCELLED),
            Map.entry("release", AFFECTS),
            Map.entry("fix-version", FIX),
            Map.entry("component", COMPONENT));

    /** Jira's JSON and HTML name a field by its id, whatever the language. */
    public static final Map<String, ExportColumn> BY_FIELD_ID = Map.ofEntries(
            Map.entry("issuekey", KEY),
            Map.entry("summary", TITLE),
            Map.entry("issuetype", TYPE),
            Map.entry("priority", PRIORITY),
            Map.entry("status", STATUS),
            Map.entry("resolution", RESOLUTION),
            Map.entry("assignee", ASSIGNEE),
            Map.entry("reporter", REPORTER),
            Map.entry("created", CREATED),
            Map.entry("updated", UPDATED),
            Map.entry("resolutiondate", RESOLVED),
            Map.entry("statuscategorychangedate", CATEGORY_CHANGED),
            Map.entry("versions", AFFECTS),
            Map.entry("fixVersions", FIX),
            Map.entry("components", COMPONENT),
            Map.entry("labels", PRODUCTION));

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
    private final Set<String> names;

    ExportColumn() {
        List<String> spellings = Tables.WORDS.list("column." + name());
        title = spellings.get(0);
        names = spellings.stream().map(Table::plain).collect(Collectors.toUnmodifiableSet());
    }

    public static ExportColumn ofRole(String role) {
        ExportColumn column = ROLES.get(role.toLowerCase(Locale.ROOT));
        if (column == null) {
            throw new BadInputException("--column knows no role \"" + role + "\". The roles are "
                    + String.join(", ", new TreeSet<>(ROLES.keySet())) + ".");
        }
        return column;
    }

    public String title() {
        return title;
    }

    /** In {@link Table#plain} form. */
    Set<String> names() {
        return names;
    }
}
