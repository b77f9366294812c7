package dev.bugcast.tracker.jira;

import dev.bugcast.config.Filter;
import dev.bugcast.config.Settings;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds JQL in which every value is quoted, so that a project named IF or a release with quotes stays a value. */
final class Jql {
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private Jql() {}

    static String quote(String value) {
        return '"'
                + value.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                        .replace("\t", "\\t")
                + '"';
    }

    static String list(Collection<String> values) {
        return values.stream().map(Jql::quote).collect(Collectors.joining(", ", "(", ")"));
    }

    static String project(String key) {
        return "project = " + quote(key);
    }

    /** What counts as a bug, in any release and of any severity. */
    static String bugs(String project, Settings settings) {
        Filter filter = settings.jql();
        return ofTypes(project, settings.issueTypes()) + (filter == null ? "" : " AND (" + filter.jql() + ")");
    }

    /** The config file's effortJql may reach a project of test runs. One from Jira may not. */
    static String effort(String project, Filter filter) {
        return (filter.confined() ? project(project) + " AND " : "") + "(" + filter.jql() + ")";
    }

    /** The issues of the effort types, and those of the filter. At least one of the two must be given. */
    static String effort(String project, List<String> types, @Nullable Filter filter) {
        if (filter == null) {
            return ofTypes(project, types);
        }
        return types.isEmpty()
                ? effort(project, filter)
                : "((" + ofTypes(project, types) + ") OR (" + effort(project, filter) + "))";
    }

    static String ofTypes(String project, List<String> types) {
        return project(project) + " AND issuetype in " + list(types);
    }

    static String ids(Collection<Long> ids) {
        return ids.stream().map(String::valueOf).collect(Collectors.joining(", ", "id in (", ")"));
    }

    /** Jira reads a time in the zone of the account that searches. */
    static String moment(Instant moment, ZoneId accountZone) {
        return quote(MINUTE.format(moment.atZone(accountZone)));
    }
}
