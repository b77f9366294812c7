package dev.bugcast.sync;

import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.config.Filter;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue.Role;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.SyncState;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.LastSync;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.TrackedProject;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes the store match a complete read of a project, or fails and leaves what readers see as it was. It is the only
 * class that commits issues, whatever the tracker.
 */
public final class Sync {
    private final IssueStore store;
    private final Progress progress;
    private final SyncState last;
    private final ProjectReader reader;
    private final Map<Role, SyncState.Cursor> cursors = new EnumMap<>(Role.class);
    private final Map<Role, Set<Long>> gone = new EnumMap<>(Role.class);
    private final List<String> missingHistory = new ArrayList<>();

    private Sync(TrackedProject project, Settings settings, IssueStore store, Progress progress) {
        this.store = store;
        this.progress = progress;
        this.last = store.syncState();
        this.reader =
                project.reader(settings, new LastSync(last, store.versionIds(), this::storedIds, store.bookmarks()));
    }

    /** Reads and commits. A read that resumed an interrupted one is repeated, to fetch what changed in between. */
    public static void run(TrackedProject project, Settings settings, IssueStore store, Progress progress) {
        Sync sync;
        do {
            sync = new Sync(project, settings, store, progress);
            sync.readAndCommit(settings.jql());
        } while (sync.reader.wasResumed());
    }

    private Set<Long> storedIds() {
        Set<Long> ids = new TreeSet<>(store.stamps(Role.BUG).keySet());
        ids.addAll(store.stamps(Role.EFFORT).keySet());
        return ids;
    }

    private void readAndCommit(@Nullable Filter filter) {
        stageIssues();
        if (reader.noticeRenames()) {
            stageIssues();
        }
        Optional<Staged> work = new WorkSync(reader.work(), store, reader.started()).run(last.cursor(Role.WORK));
        work.ifPresentOrElse(staged -> keep(Role.WORK, staged), () -> dropAll(Role.WORK));
        Set<Long> hidden = reader.hiddenAmong(store.openAmong(gone));
        reader.confirmAccess();

        ProjectReader.Findings found = reader.findings();
        SyncState.Omissions omissions =
                new SyncState.Omissions(missingHistory, work.isEmpty(), filter == null ? null : filter.jql());
        SyncState state = new SyncState(
                found.at(), cursors, found.values(), found.sharedVersions(), omissions, Json.node(found.memory()));
        store.commit(gone, hidden, found.versions(), state);
        store.bookmarks().clear();
    }

    /** Reads bugs and effort issues into the store, where readers do not see them until the commit. */
    private void stageIssues() {
        missingHistory.clear();
        stage(Role.BUG, reader.bugs(), "bugs");
        reader.effortIssues()
                .ifPresentOrElse(source -> stage(Role.EFFORT, source, "effort issues"), () -> dropAll(Role.EFFORT));
    }

    private void stage(Role role, IssueSource source, String what) {
        IssueSync sync = new IssueSync(source, role, store, reader.started(), reader.threads());
        keep(role, sync.run(last.cursor(role), progress, store.projectKey() + ": reading " + what));
    }

    private void keep(Role role, Staged staged) {
        cursors.put(role, staged.cursor());
        gone.put(role, staged.gone());
        missingHistory.addAll(staged.missingHistory());
    }

    /** Marks every stored issue of this role as gone, for a role that has no source in this read. */
    private void dropAll(Role role) {
        gone.put(role, store.stamps(role).keySet());
    }
}
