package dev.bugcast.tracker.jira;

import dev.bugcast.config.Settings;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.tracker.BugQuery;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JQL for the bugs that a forecast counted, so that anyone can check them in Jira. */
final class BugsJql {
    private static final String NEWEST_FIRST = " ORDER BY created DESC";

    private BugsJql() {}

    static String of(BugQuery bugs, Settings settings, Site site) {
        if (!bugs.openKeys().isEmpty()) {
            return "key in " + Jql.list(bugs.openKeys()) + " AND (resolution is EMPTY OR statusCategory != Done)"
                    + NEWEST_FIRST;
        }
        ProjectView project = bugs.project();
        List<String> severities = bugs.severities();
        String end = site.jqlMoment(bugs.end());
        StringBuilder jql = new StringBuilder(Jql.bugs(project.key(), settings));
        bugs.start().ifPresent(start -> jql.append(" AND created >= ").append(site.jqlMoment(start)));
        List<String> versions = bugs.versions();
        if (!versions.isEmpty()) {
            boolean fixed = settings.releaseField() == CountingRules.ReleaseField.FIX_VERSIONS;
            jql.append(fixed ? " AND fixVersion" : " AND affectedVersion");
            jql.append(versions.size() == 1 ? " = " + Jql.quote(versions.get(0)) : " in " + Jql.list(versions));
        }
        if (!severities.isEmpty()) {
            List<String> used = inUse(project, severities, Triage::severity);
            jql.append(" AND " + fieldName(settings.severityField()) + " in "
                    + Jql.list(used.isEmpty() ? severities : used));
        }
        List<String> rejected = inUse(project, project.rules().rejectedResolutions(), Triage::resolution);
        if (!rejected.isEmpty()) {
            jql.append(" AND (resolution is EMPTY OR resolution not in " + Jql.list(rejected) + " OR resolved >= " + end
                    + ")");
        }
        return jql + " AND created < " + end + NEWEST_FIRST;
    }

    private static String fieldName(String nameOrId) {
        if (nameOrId.equalsIgnoreCase(Triage.PRIORITY)) {
            return Triage.PRIORITY;
        }
        return nameOrId.matches("customfield_\\d+")
                ? "cf[" + nameOrId.substring(nameOrId.indexOf('_') + 1) + "]"
                : Jql.quote(nameOrId);
    }

    /** Jira refuses a query that names a value which the site does not have. */
    private static List<String> inUse(
            ProjectView project, List<String> names, Function<Triage, @Nullable String> field) {
        return project.issues().stream()
                .flatMap(issue -> Stream.ofNullable(field.apply(issue.triage())))
                .distinct()
                .filter(value -> names.stream().anyMatch(value::equalsIgnoreCase))
                .sorted()
                .toList();
    }
}
