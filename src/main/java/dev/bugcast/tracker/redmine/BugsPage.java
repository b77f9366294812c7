package dev.bugcast.tracker.redmine;

import dev.bugcast.tracker.BugQuery;
import dev.bugcast.tracker.http.Request;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The address of Redmine's own list of the bugs that a forecast counted, or that hold its release. */
final class BugsPage {
    private BugsPage() {}

    static URI of(BugQuery bugs, URI site, String project, Catalogue names) {
        Map<String, String> filters = bugs.openKeys().isEmpty() ? counted(bugs, names) : open(bugs.openKeys());
        return URI.create(filters.entrySet().stream()
                .map(filter -> "&" + filter.getKey() + "=" + Request.encode(filter.getValue()))
                .collect(Collectors.joining("", site + "/projects/" + project + "/issues?set_filter=1", "")));
    }

    private static Map<String, String> open(List<String> keys) {
        return new TreeMap<>(Map.of("issue_id", String.join(",", keys).replace("#", ""), "status_id", "o"));
    }

    private static Map<String, String> counted(BugQuery bugs, Catalogue names) {
        Map<String, String> filters = new LinkedHashMap<>();
        filters.put("subproject_id", "!*");
        filters.put("tracker_id", String.join("|", names.bugTrackers()));
        List<String> rejected = names.statuses().keySet().stream()
                .filter(id -> bugs.project().rules().rejectedResolutions().stream()
                        .anyMatch(name -> name.equalsIgnoreCase(names.resolution(id))))
                .toList();
        filters.put("status_id", rejected.isEmpty() ? "*" : "!" + String.join("|", rejected));
        bugs.versions().stream()
                .flatMap(name -> names.versionNamed(name).stream())
                .reduce((one, other) -> one + "|" + other)
                .ifPresent(id -> filters.put(
                        names.versionField() == null ? "fixed_version_id" : "cf_" + names.versionField(), id));
        if (!bugs.severities().isEmpty()) {
            boolean custom = names.severityField() != null;
            Map<String, String> values = custom ? names.severities() : names.priorities();
            String ids = bugs.severities().stream()
                    .map(name -> Catalogue.idOf(values, name::equalsIgnoreCase).orElse(custom ? name : "0"))
                    .collect(Collectors.joining("|"));
            filters.put(custom ? "cf_" + names.severityField() : "priority_id", ids);
        }
        filters.put(
                "created_on", bugs.firstDay().map(first -> "><" + first + "|").orElse("<=") + bugs.lastDay());
        return filters;
    }
}
