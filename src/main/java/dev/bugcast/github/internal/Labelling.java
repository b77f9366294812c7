package dev.bugcast.github.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.tracker.internal.BugQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a repository's labels mean under its settings. */
final class Labelling {
    private final Settings settings;
    private final Map<String, String> namesById = new TreeMap<>();
    private final Map<String, Meaning> meanings = new HashMap<>();

    private record Meaning(boolean bug, Optional<String> severity, Optional<String> component, boolean rejects) {
        boolean matters() {
            return bug || severity.isPresent() || component.isPresent() || rejects;
        }
    }

    Labelling(Settings settings, List<JsonNode> labels) {
        this.settings = settings;
        labels.forEach(label -> namesById.put(
                "label:" + label.path("id").asText(), label.path("name").asText()));
    }

    Settings settings() {
        return settings;
    }

    void requireSound() {
        if (!settings.severityField().equalsIgnoreCase(Triage.PRIORITY)
                && severityLabels().isEmpty()) {
            throw new BadInputException(
                    "severityField \"" + settings.severityField()
                            + "\" matches no label. On GitHub it is a prefix, such as impact for \"impact: high\", or labels with commas between them.");
        }
    }

    boolean isBug(Snapshot issue) {
        return settings.issueTypes().stream().anyMatch(issue.type()::equalsIgnoreCase)
                || issue.labels().stream().anyMatch(label -> meaning(label).bug());
    }

    /** Of several, the first. */
    @Nullable
    String severity(Collection<String> labels) {
        return labels.stream()
                .flatMap(label -> meaning(label).severity().stream())
                .findFirst()
                .orElse(null);
    }

    List<String> components(Collection<String> labels) {
        return labels.stream()
                .flatMap(label -> meaning(label).component().stream())
                .distinct()
                .sorted()
                .toList();
    }

    List<String> bugLabels() {
        return labels(Meaning::bug);
    }

    List<String> severityLabels() {
        return labels(meaning -> meaning.severity().isPresent());
    }

    /** The names of those that say something of a bug, by id. */
    Map<String, String> values() {
        Map<String, String> values = new TreeMap<>(namesById);
        values.values().removeIf(label -> !meaning(label).matters());
        return values;
    }

    /** In the words of GitHub's own search. */
    String search(BugQuery bugs) {
        List<String> kinds = new ArrayList<>();
        if (!bugLabels().isEmpty()) {
            kinds.add("label:" + quoted(bugLabels()));
        }
        bugs.project().issues().stream()
                .map(Issue::type)
                .filter(type -> settings.issueTypes().stream().anyMatch(type::equalsIgnoreCase))
                .distinct()
                .sorted()
                .forEach(type -> kinds.add("type:" + quoted(List.of(type))));
        List<String> terms = new ArrayList<>(List.of(
                "is:issue", kinds.size() > 1 ? "(" + String.join(" OR ", kinds) + ")" : String.join("", kinds)));
        Optional.ofNullable(bugs.release()).ifPresent(release -> terms.add("milestone:" + quoted(List.of(release))));
        if (!bugs.severities().isEmpty()) {
            List<String> labels = labels(meaning -> meaning.severity()
                    .filter(name -> bugs.severities().stream().anyMatch(name::equalsIgnoreCase))
                    .isPresent());
            terms.add("label:" + quoted(labels.isEmpty() ? bugs.severities() : labels));
        }
        List<String> rejected = bugs.project().rules().rejectedResolutions();
        if (bugs.openOnly()) {
            terms.add("is:open");
        } else {
            Stream.of("duplicate", "not planned")
                    .filter(reason -> rejected.stream().anyMatch(Statuses.asResolution(reason)::equalsIgnoreCase))
                    .forEach(reason -> terms.add("-reason:" + quoted(List.of(reason))));
        }
        terms.add("created:<" + bugs.end());
        return String.join(" ", terms);
    }

    private static String quoted(List<String> names) {
        return names.stream()
                .map(name -> '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"')
                .collect(Collectors.joining(","));
    }

    private List<String> labels(Predicate<Meaning> wanted) {
        return namesById.values().stream()
                .filter(label -> wanted.test(meaning(label)))
                .sorted()
                .toList();
    }

    private Meaning meaning(String label) {
        return meanings.computeIfAbsent(
                label,
                unused -> new Meaning(
                        settings.issueTypes().stream().anyMatch(type -> Labels.names(label, type)),
                        severityOf(label),
                        Labels.after("component", label).or(() -> Labels.after("area", label)),
                        Labels.rejection(List.of(label)).isPresent()));
    }

    private Optional<String> severityOf(String label) {
        String field = settings.severityField();
        if (field.equalsIgnoreCase(Triage.PRIORITY)) {
            return Optional.of(Labels.severity(List.of(label))).filter(name -> !name.isEmpty());
        }
        return Stream.of(field.split(",")).map(String::strip).anyMatch(label::equalsIgnoreCase)
                ? Optional.of(label)
                : Labels.after(field, label);
    }
}
