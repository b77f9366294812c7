package dev.bugcast.history.facts;

import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An issue's changes, which are undone one by one so that a past day sees its own triage and its own assignee. */
public final class Rewind {
    private final List<Change> changes;

    /**
     * What was saved at one moment. Its edits are undone in the order given, and the id orders changes of the same
     * moment.
     */
    public record Change(long id, Instant at, List<Edit> edits) {}

    public Rewind(List<Change> changes) {
        this.changes = changes.stream()
                .sorted(Comparator.comparing(Change::at).thenComparing(Change::id))
                .toList();
    }

    /**
     * A copy with a change of resolution that the tracker did not record.
     *
     * @param resolution the value before {@code moment}; null if the issue was open
     */
    public Rewind leaving(@Nullable String resolution, Instant moment) {
        return new Rewind(Stream.concat(
                        changes.stream(),
                        Stream.of(new Change(Long.MAX_VALUE, moment, List.of(new Edit.Resolution(resolution)))))
                .toList());
    }

    /**
     * Whether the person was an assignee at that moment. One change can both reassign and resolve, so at its exact time
     * both the old and the new assignee count.
     */
    public boolean wasAssignee(Person person, Instant moment, Collection<Person> assigneesNow) {
        for (Change change : changes) {
            if (!change.at().isBefore(moment)) {
                if (touches(change, person, name -> new Edit.Removed(Edit.Field.ASSIGNEES, name))) {
                    return true;
                }
                if (touches(change, person, name -> new Edit.Added(Edit.Field.ASSIGNEES, name))) {
                    return change.at().equals(moment);
                }
            }
        }
        return assigneesNow.stream().anyMatch(each -> each.id().equals(person.id()));
    }

    private static boolean touches(Change change, Person person, Function<String, Edit> edit) {
        return change.edits().contains(edit.apply(person.id()))
                || change.edits().contains(edit.apply(person.userName()));
    }

    /** The triage that the issue had before each change that altered it, oldest first. */
    public List<Issue.Superseded> earlier(Triage now, Instant created) {
        return earlier(now, List.of(), (triage, labels) -> triage, created);
    }

    /**
     * The earlier triages where labels stand in for fields. {@code labelled} applies a moment's labels to its triage.
     */
    public List<Issue.Superseded> earlier(
            Triage now, List<String> labelsNow, BiFunction<Triage, Set<String>, Triage> labelled, Instant created) {
        Map<Edit.Field, Set<String>> lists = new EnumMap<>(Edit.Field.class);
        Function<Edit.Field, Set<String>> list = field -> lists.computeIfAbsent(field, unused -> new LinkedHashSet<>());
        list.apply(Edit.Field.AFFECTS_VERSIONS).addAll(now.affectsVersions());
        list.apply(Edit.Field.FIX_VERSIONS).addAll(now.fixVersions());
        list.apply(Edit.Field.COMPONENTS).addAll(now.components());
        list.apply(Edit.Field.LABELS).addAll(labelsNow);
        List<Issue.Superseded> earlier = new ArrayList<>();
        Triage fields = now;
        Triage later = labelled.apply(now, list.apply(Edit.Field.LABELS));
        for (int i = changes.size() - 1; i >= 0; i--) {
            for (Edit edit : changes.get(i).edits()) {
                if (edit instanceof Edit.Severity severity) {
                    fields = fields.withSeverity(severity.from());
                } else if (edit instanceof Edit.SecondSeverity second) {
                    fields = fields.withSecondSeverity(second.from());
                } else if (edit instanceof Edit.Resolution resolution) {
                    fields = fields.withResolution(
                            resolution.from(), resolution.from() == null ? null : resolvedBefore(i, created));
                } else if (edit instanceof Edit.Production production) {
                    fields = fields.withProduction(production.from());
                } else {
                    undo(edit, list);
                }
            }
            Triage before = labelled.apply(
                    fields.withVersions(
                                    List.copyOf(list.apply(Edit.Field.AFFECTS_VERSIONS)),
                                    List.copyOf(list.apply(Edit.Field.FIX_VERSIONS)))
                            .withComponents(List.copyOf(list.apply(Edit.Field.COMPONENTS))),
                    list.apply(Edit.Field.LABELS));
            if (!before.equals(later)) {
                earlier.add(new Issue.Superseded(changes.get(i).at(), before));
            }
            later = before;
        }
        Collections.reverse(earlier);
        return earlier;
    }

    private static void undo(Edit edit, Function<Edit.Field, Set<String>> list) {
        if (edit instanceof Edit.Added added) {
            list.apply(added.field()).remove(added.value());
        } else if (edit instanceof Edit.Removed removed) {
            list.apply(removed.field()).add(removed.value());
        } else if (edit instanceof Edit.Replaced replaced) {
            list.apply(replaced.field()).clear();
            Stream.ofNullable(replaced.from()).forEach(list.apply(replaced.field())::add);
        }
    }

    /** When the issue last went from open to resolved, before the change with this index. */
    private Instant resolvedBefore(int index, Instant created) {
        return changes.subList(0, index).stream()
                .filter(change -> change.edits().contains(new Edit.Resolution(null)))
                .map(Change::at)
                .reduce(created, (first, second) -> second);
    }
}
