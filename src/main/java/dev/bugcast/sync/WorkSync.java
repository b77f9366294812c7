package dev.bugcast.sync;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.store.IssueStore;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a project's work in the store's staging area: what is planned for a version that is still to ship, and what was
 * finished within a year. Open, planned issues of other types are kept too, since a top one holds its release. Of each
 * it keeps the key, the type, the severity, two times and the versions.
 */
public final class WorkSync {
    /** The work's part of a sync's state. Where that is missing, the store cannot tell what is unfinished. */
    public static final String STATE = Issue.Role.WORK.name();

    private static final Duration LATELY = Duration.ofDays(365);

    /** Finished work that is deleted leaves no trace in a list of changes. */
    private static final Duration LIST_ALL_EVERY = Duration.ofDays(7);

    private static final String OPEN = "open";

    /** Raise this when work is read differently, so that all of it is listed again. */
    private static final int READER_VERSION = 2;

    private final IssueStore store;
    private final JsonNode last;
    private final String recipe;
    private final Predicate<String> isAwaited;
    private final Instant started;
    private final Map<Long, IssueStore.Stamp> stored;
    private final Map<Long, IssueStore.Entry> kept = new TreeMap<>();
    private final Set<Long> listed = new HashSet<>();

    /**
     * An issue as a list gives it.
     *
     * @param role {@code WORK}, {@code OTHER} for one of another type, or null for a bug or one that is not the team's
     * @param triage with ids of versions
     */
    public record Item(long id, String key, String type, Issue.@Nullable Role role, Instant created, Triage triage) {}

    /** The recipe changes when another set of issues would count as work. {@code isAwaited} takes a version's id. */
    public WorkSync(IssueStore store, String recipe, Predicate<String> isAwaited, Instant started) {
        this.store = store;
        this.last = store.syncState().path(STATE);
        this.recipe = Digest.of(READER_VERSION + recipe);
        this.isAwaited = isAwaited;
        this.started = started;
        this.stored = store.stamps(Issue.Role.WORK);
    }

    /** Those of the versions that are still to ship, by id. */
    public static NavigableMap<String, Version> awaited(Map<String, Version> versions, Instant now) {
        ReleaseCalendar calendar = new ReleaseCalendar(
                List.copyOf(versions.values()),
                CountingRules.FieldChoice.FIXED,
                LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(1));
        NavigableMap<String, Version> awaited = new TreeMap<>(versions);
        awaited.values()
                .removeIf(version -> !calendar.awaitsShipping(version.name()) || calendar.putsOff(version.name()));
        return awaited;
    }

    public boolean wasReadAlike() {
        return last.path("recipe").asText().equals(recipe);
    }

    /** From when on changes must be listed; empty on a night that must list everything. */
    public Optional<Instant> changedSince() {
        return Optional.of(moment("cursor").minus(ScopeSync.OVERLAP))
                .filter(since ->
                        wasReadAlike() && moment("listed").plus(LIST_ALL_EVERY).isAfter(started));
    }

    public Instant finishedSince() {
        return started.minus(LATELY);
    }

    public void take(Item item) {
        Instant finished = item.triage().resolved();
        Issue.Role role = item.role();
        listed.add(item.id());
        kept.remove(item.id());
        boolean wanted = finished == null
                ? item.triage().fixVersions().stream().anyMatch(isAwaited)
                : role == Issue.Role.WORK && finished.isAfter(finishedSince());
        if (role != null && wanted) {
            Issue issue = new Issue(
                    item.key(), item.type(), role, item.created(), null, null, item.triage(), List.of(), List.of());
            IssueStore.Stamp stamp = new IssueStore.Stamp(
                    requireNonNullElse(finished, item.created()), started, finished == null ? OPEN : "finished");
            kept.put(item.id(), new IssueStore.Entry(item.id(), stamp, issue));
            IssueSource.checkLimit(kept.size(), "Name fewer types in workTypes.");
        }
    }

    /** The work that was open, and has not been taken tonight. */
    public List<Long> openAndUnlisted() {
        return stored.entrySet().stream()
                .filter(each -> each.getValue().recipe().equals(OPEN) && !listed.contains(each.getKey()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    public void drop(long id) {
        listed.add(id);
    }

    /** Stages what was taken, notes the sync in {@code state}, and returns the ids to drop. After a {@code whole} list, those are all that it lacked. */
    public Set<Long> finish(boolean whole, ObjectNode state) {
        store.stage(Issue.Role.WORK, List.copyOf(kept.values()));
        state.withObjectProperty(STATE)
                .put("recipe", recipe)
                .put("cursor", started.toEpochMilli())
                .put("listed", (whole ? started : moment("listed")).toEpochMilli());
        Set<Long> gone = new HashSet<>();
        stored.forEach((id, stamp) -> {
            boolean tooOld = !stamp.recipe().equals(OPEN) && !stamp.updated().isAfter(finishedSince());
            if (!kept.containsKey(id) && (whole || listed.contains(id) || tooOld)) {
                gone.add(id);
            }
        });
        return gone;
    }

    private Instant moment(String name) {
        return Instant.ofEpochMilli(last.path(name).asLong());
    }
}
