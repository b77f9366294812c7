package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.tracker.BugQuery;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes bugs in the words of GitHub's own search, for a link.
 *
 * @param severityFields the options in use, by the name of each issue field that holds a severity
 */
record BugSearch(Labelling labelling, Map<String, NavigableSet<String>> severityFields) {
    String of(BugQuery bugs) {
        List<String> kinds = new ArrayList<>();
        if (!labelling.bugLabels().isEmpty()) {
            kinds.add("label:" + quoted(labelling.bugLabels()));
        }
        bugs.project().issues().stream()
                .map(Issue::type)
                .filter(labelling.settings().bugTypes()::includeType)
                .distinct()
                .sorted()
                .forEach(type -> kinds.add("type:" + quoted(List.of(type))));
        List<String> terms = new ArrayList<>(List.of(
                "is:issue", kinds.size() > 1 ? "(" + String.join(" OR ", kinds) + ")" : String.join("", kinds)));
        if (!bugs.openKeys().isEmpty()) {
            return String.join(" ", terms) + " is:open " + open(bugs);
        }
        if (!bugs.versions().isEmpty()) {
            terms.add("milestone:" + quoted(bugs.versions()));
        }
        if (!bugs.severities().isEmpty()) {
            terms.add(ofSeverity(bugs.severities()));
        }
        Stream.of("duplicate", "not planned")
                .filter(reason -> bugs.project().rules().rejects(Labelling.resolution(reason)))
                .forEach(reason -> terms.add("-reason:" + quoted(List.of(reason))));
        terms.add(bugs.start()
                .map(start -> "created:" + start + ".." + bugs.end().minusSeconds(1))
                .orElse("created:<" + bugs.end()));
        return String.join(" ", terms);
    }

    /**
     * GitHub's search takes no list of numbers, so the bugs are described: by their severities, and by each milestone's
     * oldest.
     */
    private String open(BugQuery bugs) {
        Map<String, Instant> oldest = new TreeMap<>();
        Set<String> names = new TreeSet<>();
        for (Issue issue : bugs.project().issues()) {
            if (bugs.openKeys().contains(issue.key())) {
                Triage triage = bugs.project().triage(issue);
                names.add(requireNonNullElse(triage.severity(), ""));
                String term =
                        triage.fixVersions().isEmpty() ? "no:milestone" : "milestone:" + quoted(triage.fixVersions());
                oldest.merge(term, issue.created(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        return (names.contains("") ? "" : ofSeverity(List.copyOf(names)) + " ")
                + oldest.entrySet().stream()
                        .map(each -> "(" + each.getKey() + " AND created:>=" + each.getValue() + ")")
                        .collect(Collectors.joining(" OR ", "(", ")"));
    }

    /** A severity can be a label, or the option of an issue field. */
    private String ofSeverity(List<String> names) {
        List<String> terms = new ArrayList<>();
        List<String> labels = labelling.labelsOf(names);
        if (!labels.isEmpty()) {
            terms.add("label:" + quoted(labels));
        }
        severityFields.forEach((field, options) -> options.stream()
                .filter(option -> names.stream().anyMatch(option::equalsIgnoreCase))
                .forEach(option -> terms.add("field." + (field.matches("\\w+") ? field : quoted(List.of(field))) + ":"
                        + quoted(List.of(option)))));
        if (terms.isEmpty()) {
            return "label:" + quoted(names);
        }
        return terms.size() == 1 ? terms.get(0) : "(" + String.join(" OR ", terms) + ")";
    }

    private static String quoted(List<String> names) {
        return names.stream()
                .map(name -> '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"')
                .collect(Collectors.joining(","));
    }
}
