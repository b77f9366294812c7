package dev.bugcast.files.formats;

import dev.bugcast.BadInputException;
import dev.bugcast.Tables;
import dev.bugcast.files.SeverityColumn;
import dev.bugcast.files.table.Table;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a Jira export that matter, whose names in each language stand in words.txt. */
public enum ExportColumn {
    KEY("key", "issuekey", "key"),
    ID,
    TYPE("type", "issuetype", "type"),
    PRIORITY("severity", "priority", "priority"),
    /** Where there is a priority too, {@link SeverityColumn} chooses between them. */
    SEVERITY,
    RESOLUTION("resolution", "resolution", "resolution"),
    ASSIGNEE("assignee", "assignee", "assignee"),
    ASSIGNEE_ID,
    REPORTER("reporter", "reporter", "reporter"),
    REPORTER_ID,
    CREATED("created", "created", "created"),
    UPDATED("updated", "updated", "updated"),
    RESOLVED("resolved", "resolutiondate", "resolved"),
    AFFECTS("release", "versions", "version"),
    FIX("fix-version", "fixVersions", "fixversion"),
    COMPONENT("component", "components", "component"),
    COMMENT,
    WORKLOG,
    STATUS("status", "status", "status"),
    STATUS_CATEGORY,
    /** Read only where they stand in for a type or a severity. */
    LABELS("labels", "", ""),
    /** Where a bug is marked as found in production: the labels, unless the settings name another column. */
    PRODUCTION("", "labels", ""),
    /** Only a report from the file shows it. */
    TITLE("", "summary", "summary"),
    /** The day of a fix, where a workflow sets no resolution. */
    CATEGORY_CHANGED("", "statuscategorychangedate", ""),
    /** The day on which an issue was given up, where a tracker keeps that apart. */
    CANCELLED("cancelled", "", ""),
    /** An issue's history as JSON, which only a saved answer of Jira's API has. */
    CHANGELOG;

    /** The names that {@code --column} takes, in the order of the columns. */
    public static final Map<String, ExportColumn> ROLES = by(column -> column.role);

    /** Jira's JSON and HTML name a field by its id, whatever the language. */
    public static final Map<String, ExportColumn> BY_FIELD_ID = by(column -> column.fieldId);

    public static final Map<String, ExportColumn> BY_XML_TAG = by(column -> column.xmlTag);

    private final String title = Tables.WORDS.list("column." + name()).get(0);
    private final String role;
    private final String fieldId;
    private final String xmlTag;

    @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
    private final Set<String> names;

    ExportColumn() {
        this("", "", "");
    }

    /** Empty text stands for no such name. */
    ExportColumn(String role, String fieldId, String xmlTag) {
        this.role = role;
        this.fieldId = fieldId;
        this.xmlTag = xmlTag;
        names = Tables.WORDS.list("column." + name()).stream()
                .map(Table::plain)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static Map<String, ExportColumn> by(Function<ExportColumn, String> name) {
        Map<String, ExportColumn> columns = new LinkedHashMap<>();
        Stream.of(values()).forEach(column -> columns.put(name.apply(column), column));
        columns.remove("");
        return columns;
    }

    public static ExportColumn ofRole(String role) {
        ExportColumn column = ROLES.get(role.toLowerCase(Locale.ROOT));
        if (column == null) {
            throw new BadInputException("--column knows no role \"" + role + "\". The roles are "
                    + String.join(", ", new TreeSet<>(ROLES.keySet())) + ".");
        }
        return column;
    }

    String title() {
        return title;
    }

    /** In {@link Table#plain} form. */
    public Set<String> names() {
        return names;
    }
}
