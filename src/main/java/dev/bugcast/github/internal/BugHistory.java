package dev.bugcast.github.internal;

import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.Statuses;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a bug's past, by undoing its events from the newest to the oldest. */
final class BugHistory {
    private final Labelling labelling;
    private final Map<String, Version> milestones;
    private final Set<String> labels;
    private final Set<String> assignees;
    private @Nullable String milestone;
    private @Nullable Instant closed;
    private String reason;

    private BugHistory(Snapshot bug, Labelling labelling, Map<String, Version> milestones) {
        this.labelling = labelling;
        this.milestones = milestones;
        labels = new LinkedHashSet<>(bug.labels());
        assignees = bug.assignees().stream().map(Person::id).collect(Collectors.toCollection(HashSet::new));
        milestone = bug.milestone();
        closed = bug.closed();
        reason = bug.reason();
    }

    static Issue of(Snapshot bug, Collection<Event> events, Labelling labelling, Map<String, Version> milestones) {
        BugHistory past = new BugHistory(bug, labelling, milestones);
        Triage today = past.triage();
        NavigableMap<Instant, List<Event>> moments = events.stream()
                .sorted(Comparator.comparing(Event::kind).thenComparing(Event::id))
                .collect(Collectors.groupingBy(Event::at, TreeMap::new, Collectors.toList()));
        List<Issue.Superseded> earlier = new ArrayList<>();
        List<Activity> activity = new ArrayList<>();
        moments.descendingMap().forEach((at, together) -> {
            Triage after = past.triage();
            Set<String> assigned = new HashSet<>(past.assignees);
            together.forEach(event -> past.undo(event, moments.headMap(at, false)));
            // One edit can both reassign and close, so at its very moment the old and the new assignees both count.
            assigned.addAll(past.assignees);
            together.forEach(event -> act(event, assigned).ifPresent(activity::add));
            if (!past.triage().equals(after)) {
                earlier.add(new Issue.Superseded(at, past.triage()));
            }
        });
        Collections.reverse(earlier);
        Collections.reverse(activity);
        return new Issue(
                "#" + bug.number(),
                bug.type(),
                Issue.Role.BUG,
                bug.created(),
                bug.author(),
                bug.assignees().stream().findFirst().orElse(null),
                today,
                earlier,
                activity);
    }

    private static Optional<Activity> act(Event event, Set<String> assigned) {
        Activity.Kind kind = switch (event.kind()) {
            case COMMENTED -> Activity.Kind.COMMENT;
            case CLOSED, REOPENED -> Activity.Kind.TRANSITION;
            default -> null;
        };
        Person by = event.by();
        return kind == null || by == null
                ? Optional.empty()
                : Optional.of(new Activity(kind, event.at(), by, assigned.contains(by.id())));
    }

    /** Within one moment, what was added is undone before what was taken away. An event names a milestone by its title at the time. */
    private void undo(Event event, NavigableMap<Instant, List<Event>> before) {
        switch (event.kind()) {
            case LABELED -> labels.remove(event.subject());
            case UNLABELED -> labels.add(event.subject());
            case ASSIGNED -> assignees.remove(event.subject());
            case UNASSIGNED -> assignees.add(event.subject());
            case MILESTONED -> milestone = null;
            case DEMILESTONED ->
                milestone = milestones.entrySet().stream()
                        .filter(each ->
                                each.getValue().name().equals(event.subject().strip()))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null);
            case CLOSED, REOPENED -> {
                Optional<Event> closing = before.values().stream()
                        .flatMap(List::stream)
                        .filter(each -> each.kind() == Event.Kind.CLOSED || each.kind() == Event.Kind.REOPENED)
                        .reduce((older, newer) -> newer)
                        .filter(last -> last.kind() == Event.Kind.CLOSED);
                closed = closing.map(Event::at).orElse(null);
                reason = closing.map(Event::subject).orElse("");
            }
            case COMMENTED -> {}
        }
    }

    private Triage triage() {
        String resolution = closed == null
                ? null
                : Labels.rejection(labels)
                        .orElseGet(() -> reason.isEmpty() || reason.equals("completed")
                                ? "Completed"
                                : Statuses.asResolution(reason));
        return new Triage(
                labelling.severity(labels),
                resolution,
                closed,
                List.of(),
                Stream.ofNullable(milestone).toList(),
                labelling.components(labels));
    }
}
