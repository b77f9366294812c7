package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.config.Settings;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.SeverityLabels;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.Statuses;
import dev.bugcast.tracker.JsonLists;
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
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a repository's labels mean under its settings. */
final class Labelling {
    private final Settings settings;
    private final Map<String, String> namesById;
    private final Map<String, Meaning> meanings = new HashMap<>();

    private final SeverityLabels severities;

    private record Meaning(
            boolean bug, Optional<String> severity, Optional<String> component, boolean rejects, boolean production) {
        boolean matters() {
            return bug || severity.isPresent() || component.isPresent() || rejects || production;
        }
    }

    Labelling(Settings settings, List<JsonNode> labels) {
        this.settings = settings;
        namesById = new TreeMap<>(JsonLists.byId("label:", labels, "name"));
        severities = new SeverityLabels(namesById.values());
    }

    Settings settings() {
        return settings;
    }

    void requireSound() {
        if (!goesByPriority() && severityLabels().isEmpty()) {
            throw new BadInputException("severityField \"" + settings.severityField()
                    + "\" matches no label. On GitHub it is a prefix, such as impact for "
                    + "\"impact: high\", or labels with commas between them.");
        }
    }

    boolean isBug(Snapshot issue) {
        return facts(issue).isBug(settings.bugTypes());
    }

    IssueFacts facts(Snapshot issue) {
        return facts(
                issue.type(),
                issue.labels(),
                issue.closed() == null ? null : resolution(issue.reason()),
                issue.severity());
    }

    /**
     * @param closedAs null while it is open
     * @param field the severity in its issue fields. The worse of that and its labels counts
     */
    IssueFacts facts(String type, List<String> labels, @Nullable String closedAs, @Nullable String field) {
        IssueFacts.State state = new IssueFacts.State(
                "", IssueFacts.Category.of(closedAs != null), requireNonNullElse(closedAs, ""), false);
        String severity = Stream.of(field, severity(labels))
                .filter(Objects::nonNull)
                .min(SeverityLevel.WORST_FIRST)
                .orElse(null);
        return new IssueFacts(type, labels, true, state, severity, List.of());
    }

    static String resolution(String reason) {
        return reason.isEmpty() || reason.equals("completed") ? "Completed" : Statuses.asResolution(reason);
    }

    /** Of several, the most severe, or the first in the settings' list. */
    @Nullable
    String severity(Collection<String> labels) {
        return labels.stream()
                .flatMap(label -> meaning(label).severity().stream())
                .min(Comparator.comparingInt(this::placeInList).thenComparing(SeverityLevel.WORST_FIRST))
                .orElse(null);
    }

    List<String> components(Collection<String> labels) {
        return labels.stream()
                .flatMap(label -> meaning(label).component().stream())
                .distinct()
                .sorted()
                .toList();
    }

    boolean isProduction(Collection<String> labels) {
        return labels.stream().anyMatch(label -> meaning(label).production());
    }

    Collection<String> names() {
        return namesById.values();
    }

    List<String> bugLabels() {
        return labels(Meaning::bug);
    }

    List<String> severityLabels() {
        return labels(meaning -> meaning.severity().isPresent());
    }

    /** Those that look like a severity and are taken for none, where the settings name no labels. */
    List<String> otherSeverityLabels() {
        return goesByPriority() ? severities.passedOver() : List.of();
    }

    /** Those that speak of bugs, and make none. */
    List<String> otherBugLabels() {
        return labels(meaning -> !meaning.bug() && !meaning.rejects()).stream()
                .filter(label -> label.matches("(?i).*\\b(bugs?|defects?|regression|crash)\\b.*"))
                .toList();
    }

    /** The worst first: as the settings list them, or else by their names. */
    List<String> severityOrder() {
        List<String> names = severityLabels().stream()
                .flatMap(label -> meaning(label).severity().stream())
                .toList();
        return !goesByPriority() && names.stream().anyMatch(name -> placeInList(name) >= 0)
                ? names.stream()
                        .sorted(Comparator.comparingInt(this::placeInList))
                        .toList()
                : SeverityScale.byMeaning(names);
    }

    /**
     * By id, the name and severity of each label that has a meaning for bugs. Any other maps to empty text, so that a
     * rename which gives it a meaning is noticed.
     */
    Map<String, String> values() {
        Map<String, String> values = new TreeMap<>(namesById);
        values.replaceAll((id, label) -> meaning(label).matters()
                ? label + " " + meaning(label).severity().orElse("")
                : "");
        return values;
    }

    /** The labels that stand for these severities. */
    List<String> labelsOf(List<String> severityNames) {
        return labels(meaning -> meaning.severity()
                .filter(name -> severityNames.stream().anyMatch(name::equalsIgnoreCase))
                .isPresent());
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
                        settings.bugTypes().includeLabel(label),
                        severityOf(label),
                        Labels.component(label),
                        Labels.resolution(List.of(label)).isPresent(),
                        settings.meanings().production().isAmong(List.of(label))));
    }

    private Optional<String> severityOf(String label) {
        if (goesByPriority()) {
            return severities.severity(label);
        }
        return placeInList(label) >= 0
                ? Optional.of(label)
                : Labels.after(StringUtils.stripEnd(settings.severityField(), ":/- "), label);
    }

    /** Among the labels that severityField lists; -1 for any other. */
    private int placeInList(String name) {
        String[] listed = settings.severityField().toLowerCase(Locale.ROOT).split(",");
        return Stream.of(listed).map(String::strip).toList().indexOf(name.toLowerCase(Locale.ROOT));
    }

    private boolean goesByPriority() {
        return settings.severityField().equalsIgnoreCase(Triage.PRIORITY);
    }
}
