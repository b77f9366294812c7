package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;

import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.facts.Edit;
import dev.bugcast.history.facts.Rewind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns one of GitHub's issues and its events into a bug or an effort issue. Labels replace the fields that GitHub
 * lacks.
 */
record BugReader(Labelling labelling, Map<String, Version> milestones, Issue.Role role) {
    Issue read(Snapshot bug, Collection<Event> unsorted) {
        List<Event> events = unsorted.stream()
                .sorted(Comparator.comparing(Event::at).thenComparing(Event::id))
                .toList();
        Rewind past = new Rewind(changes(events));
        Triage fields = new Triage(
                bug.severity(),
                bug.closed() == null ? null : Labelling.resolution(bug.reason()),
                bug.closed(),
                List.of(),
                Stream.ofNullable(bug.milestone()).toList());
        return new Issue(
                "#" + bug.number(),
                bug.type(),
                role,
                bug.created(),
                bug.author(),
                bug.assignees().stream().findFirst().orElse(null),
                labelled(fields, bug.labels()),
                past.earlier(fields, bug.labels(), this::labelled, bug.created()),
                events.stream().flatMap(event -> act(event, past, bug).stream()).toList());
    }

    private static Optional<Activity> act(Event event, Rewind past, Snapshot bug) {
        Activity.Kind kind = switch (event.kind()) {
            case COMMENTED -> Activity.Kind.COMMENT;
            case CLOSED, REOPENED -> Activity.Kind.TRANSITION;
            default -> null;
        };
        Person by = event.by();
        return kind == null || by == null
                ? Optional.empty()
                : Optional.of(new Activity(kind, event.at(), by, past.wasAssignee(by, event.at(), bug.assignees())));
    }

    /** Within one moment, what was added is undone before what was taken away. */
    private List<Rewind.Change> changes(List<Event> events) {
        Map<Instant, List<Edit>> moments = new TreeMap<>();
        String closedAs = null;
        for (Event event : events) {
            Edit edit = edit(event, closedAs);
            if (edit != null) {
                List<Edit> together = moments.computeIfAbsent(event.at(), unused -> new ArrayList<>());
                together.add(
                        edit instanceof Edit.Removed || event.kind() == Event.Kind.DEMILESTONED ? together.size() : 0,
                        edit);
            }
            if (edit instanceof Edit.Resolution) {
                closedAs = event.kind() == Event.Kind.CLOSED ? Labelling.resolution(event.subject()) : null;
            }
        }
        return moments.entrySet().stream()
                .map(moment -> new Rewind.Change(0, moment.getKey(), moment.getValue()))
                .toList();
    }

    /** An event names a milestone by its title at the time, which a rename leaves behind. */
    private @Nullable Edit edit(Event event, @Nullable String closedAs) {
        return switch (event.kind()) {
            case LABELED -> new Edit.Added(Edit.Field.LABELS, event.subject());
            case UNLABELED -> new Edit.Removed(Edit.Field.LABELS, event.subject());
            case ASSIGNED -> new Edit.Added(Edit.Field.ASSIGNEES, event.subject());
            case UNASSIGNED -> new Edit.Removed(Edit.Field.ASSIGNEES, event.subject());
            case MILESTONED -> new Edit.Replaced(Edit.Field.FIX_VERSIONS, null);
            case DEMILESTONED ->
                new Edit.Replaced(
                        Edit.Field.FIX_VERSIONS, numberOf(event.subject().strip()));
            case CLOSED, REOPENED -> new Edit.Resolution(closedAs);
            case COMMENTED -> null;
        };
    }

    private @Nullable String numberOf(String title) {
        return milestones.entrySet().stream()
                .filter(each -> each.getValue().name().equals(title))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** The issue as it was judged under the labels of some moment. */
    private Triage labelled(Triage fields, Collection<String> labels) {
        return labelling
                .facts("", List.copyOf(labels), fields.resolution(), fields.severity())
                .triage(() -> requireNonNull(fields.resolved()))
                .withVersions(fields.affectsVersions(), fields.fixVersions())
                .withComponents(labelling.components(labels))
                .withProduction(labelling.isProduction(labels));
    }
}
