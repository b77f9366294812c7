package dev.bugcast.github.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.SeverityLabel;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.tracker.internal.BugQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a repository's labels mean under its settings. */
final class Labelling {
    private final Settings settings;
    private final Map<String, String> namesById = new TreeMap<>();
    private final Map<String, Meaning> meanings = new HashMap<>();

    /** The one scale that the severities are on, unless the settings name them. Two scales cannot be ranked together. */
    private final Optional<SeverityLabel.Family> family;

    private record Meaning(boolean bug, Optional<String> severity, Optional<String> component, boolean rejects) {
        boolean matters() {
            return bug || severity.isPresent() || component.isPresent() || rejects;
        }
    }

    Labelling(Settings settings, List<JsonNode> labels) {
        this.settings = settings;
        labels.forEach(label -> namesById.put(
                "label:" + label.path("id").asText(), label.path("name").asText()));
        Map<SeverityLabel.Family, Long> sizes = namesById.values().stream()
                .flatMap(label -> SeverityLabel.of(label).stream())
                .collect(Collectors.groupingBy(SeverityLabel::family, Collectors.counting()));
        // One label is no scale. It serves only where there is nothing else, and never if it is Amazon's S3.
        sizes.remove(SeverityLabel.Family.S_NUMBER, 1L);
        family = sizes.keySet().stream()
                .min(Comparator.comparing((SeverityLabel.Family each) -> Objects.equals(sizes.get(each), 1L))
                        .thenComparing(Comparator.naturalOrder()));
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

    /** Of several, the most severe, or the first in the settings' list. */
    @Nullable
    String severity(Collection<String> labels) {
        return labels.stream()
                .flatMap(label -> meaning(label).severity().stream())
                .min(Comparator.<String>comparingInt(name -> listed().indexOf(name.toLowerCase(Locale.ROOT)))
                        .thenComparing(SeverityLabel.MOST_SEVERE_FIRST))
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

    /** Those that look like a severity, and are taken for none. */
    List<String> otherSeverityLabels() {
        return labels(meaning -> meaning.severity().isEmpty()).stream()
                .filter(label -> SeverityLabel.of(label).isPresent())
                .toList();
    }

    /** Those that speak of bugs, and make none. */
    List<String> otherBugLabels() {
        return labels(meaning -> !meaning.bug() && !meaning.rejects()).stream()
                .filter(label -> label.matches("(?i).*\\b(bugs?|defects?|regression|crash)\\b.*"))
                .toList();
    }

    /** Which labels are severities changes no label's name, so it is named too. */
    String scale() {
        return family.toString();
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
            return SeverityLabel.of(label)
                    .filter(known -> family.equals(Optional.of(known.family())))
                    .map(SeverityLabel::severity);
        }
        return listed().contains(label.toLowerCase(Locale.ROOT))
                ? Optional.of(label)
                : Labels.after(StringUtils.stripEnd(field, ":/- "), label);
    }

    private List<String> listed() {
        return Stream.of(settings.severityField().toLowerCase(Locale.ROOT).split(","))
                .map(String::strip)
                .toList();
    }
}
