package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.Issue;
import dev.bugcast.store.SyncState;
import dev.bugcast.store.ValueCatalogue;
import dev.bugcast.tracker.Generation;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.WorkSource;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One read of a Redmine project. */
final class RedmineReader implements ProjectReader {
    /**
     * Kept between syncs.
     *
     * @param generation with {@code values}, the parts of a {@link Generation}
     */
    record Memory(
            int generation,
            Map<String, String> values,
            TimeEntries.@Nullable Saved timeEntries,
            WorkList.@Nullable Tally work) {
        static final Memory NONE = new Memory(0, Map.of(), null, null);

        Memory {
            values = requireNonNullElse(values, Map.of());
        }
    }

    private final RedmineApi api;
    private final RedmineProject project;
    private final Catalogue names;
    private final TimeEntries time;
    private final Generation generation;
    private final Instant started;
    private final WorkList work;

    RedmineReader(RedmineApi api, RedmineProject project, Catalogue names, SyncState last) {
        this.api = api;
        this.project = project;
        this.names = names;
        Memory memory = last.memory(Memory.class).orElse(Memory.NONE);
        time = TimeEntries.read(api, project, memory.timeEntries());
        generation = new Generation(memory.generation(), memory.values()).next(names.values());
        started = api.now().minus(CLOCK_MARGIN);
        work = new WorkList(api, project, names, started, memory.work());
    }

    @Override
    public Instant started() {
        return started;
    }

    @Override
    public int threads() {
        return api.config().parallelRequests();
    }

    @Override
    public IssueSource bugs() {
        return issues(Issue.Role.BUG, names.bugTrackers());
    }

    @Override
    public Optional<IssueSource> effortIssues() {
        NonBugTypes types = new NonBugTypes(names.settings());
        Map<String, String> trackers = new TreeMap<>(project.trackers());
        trackers.values().removeIf(name -> !types.isEffort(name, List.of()));
        return trackers.isEmpty()
                ? Optional.empty()
                : Optional.of(issues(Issue.Role.EFFORT, List.copyOf(trackers.keySet())));
    }

    private IssueSource issues(Issue.Role role, List<String> trackerIds) {
        return new IssueList(api, project, names, time, generation.number(), role, trackerIds);
    }

    @Override
    public WorkSource work() {
        return work;
    }

    @Override
    public Set<Long> hiddenAmong(Set<Long> ids) {
        return ids.stream().filter(api::hides).collect(Collectors.toSet());
    }

    @Override
    public void confirmAccess() {
        project.confirmAccess();
    }

    @Override
    public Findings findings() {
        Map<String, String> resolutions = new TreeMap<>();
        names.statuses()
                .forEach((id, status) -> Optional.ofNullable(names.resolution(id))
                        .ifPresent(resolution -> resolutions.put(status.name(), resolution)));
        Versions versions = Versions.read(api, project);
        return new Findings(
                api.now(),
                versions.byId(),
                versions.shared(),
                ValueCatalogue.withAliases(names.severityOrder(), ValueCatalogue.RESOLUTION, resolutions),
                new Memory(generation.number(), generation.values(), time.saved(), work.tally()));
    }
}
