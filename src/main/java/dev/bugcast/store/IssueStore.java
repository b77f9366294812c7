package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Spelling;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.Gaps;
import dev.bugcast.history.Issue;
import dev.bugcast.history.PackedIssues;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * A project's issues. A sync first stages what it reads and then commits it all at once, so readers only ever see a
 * complete read, and a sync that is cut off keeps its work for the next.
 */
public final class IssueStore {

    private static final int MOST_NAMED = 5;

    private static final String VERSIONS = "versions";
    private static final String SYNC = "sync";
    private static final String TRIAL = "#trial";

    /** The scope of the issues that were open when the tracker stopped showing them. */
    private static final String VANISHED = "VANISHED";

    private static final int FETCH_ROWS = 2000;

    private final Database database;
    private final String project;
    private final Notes notes;

    /**
     * When an issue was read, and how.
     *
     * @param fingerprint changes when the same issue would be read differently
     */
    public record Stamp(Instant updated, Instant readAt, String fingerprint) {}

    /** An issue whose versions are ids, so that renaming a version needs no new read. */
    public record Entry(long id, Stamp stamp, Issue issue) {}

    IssueStore(Database database, String project) {
        this.database = database;
        this.project = project;
        this.notes = database.notes(project);
    }

    /** The newest stamp of each issue, staged or not. */
    public Map<Long, Stamp> stamps(Issue.Role scope) {
        Map<Long, Stamp> stamps = new HashMap<>();
        // A million stamps share a few of these.
        Map<Long, Instant> reads = new HashMap<>();
        Map<String, String> fingerprints = new HashMap<>();
        String query = "SELECT id, updated, read_at, recipe FROM issue WHERE project = ? AND scope = ? AND staged = ?";
        // A staged row wins. Sorting for that would take the database longer than all the rest.
        for (int staged : List.of(0, 1)) {
            database.inTransaction(handle -> handle.select(query, project, scope.name(), staged)
                    .setFetchSize(FETCH_ROWS)
                    .reduceResultSet(stamps, (all, row, context) -> {
                        Instant readAt = reads.computeIfAbsent(row.getLong(3), Instant::ofEpochMilli);
                        String fingerprint = fingerprints.computeIfAbsent(row.getString(4), first -> first);
                        all.put(row.getLong(1), new Stamp(Instant.ofEpochMilli(row.getLong(2)), readAt, fingerprint));
                        return all;
                    }));
        }
        return stamps;
    }

    public void stage(Issue.Role scope, List<Entry> entries) {
        database.useTransaction(handle -> {
            PreparedBatch batch = handle.prepareBatch("""
                    INSERT INTO issue VALUES (?, ?, 1, ?, ?, ?, ?, ?) ON CONFLICT (project, scope, staged, id)
                    DO UPDATE SET updated = excluded.updated, read_at = excluded.read_at, recipe = excluded.recipe, \
                    content = excluded.content""");
            for (Entry entry : entries) {
                Stamp stamp = entry.stamp();
                batch.add(
                        project,
                        scope.name(),
                        entry.id(),
                        stamp.updated().toEpochMilli(),
                        stamp.readAt().toEpochMilli(),
                        stamp.fingerprint(),
                        IssueCodec.write(entry.issue()));
            }
            batch.execute();
        });
    }

    /** The ids of the open bugs and open work among {@code gone}, and of all issues that vanished in earlier syncs. */
    public Set<Long> openAmong(Map<Issue.Role, Set<Long>> gone) {
        return database.inTransaction(handle -> {
            Set<Long> open = new TreeSet<>(vanishedIds(handle));
            String content = "SELECT content FROM issue WHERE project = ? AND scope = ? AND staged = 0 AND id = ?";
            for (Issue.Role scope : List.of(Issue.Role.BUG, Issue.Role.WORK)) {
                for (long id : gone.getOrDefault(scope, Set.of())) {
                    handle.select(content, project, scope.name(), id)
                            .mapTo(String.class)
                            .findOne()
                            .filter(IssueCodec::isOpen)
                            .ifPresent(unused -> open.add(id));
                }
            }
            return open;
        });
    }

    private List<Long> vanishedIds(Handle handle) {
        return handle.select("SELECT id FROM issue WHERE project = ? AND scope = ?", project, VANISHED)
                .mapTo(Long.class)
                .list();
    }

    /**
     * Makes the staged issues current, drops those that are gone, and records the versions and the sync's own state. A
     * version that was renamed takes its forecasts along.
     *
     * @param hidden those of {@link #openAmong} that may only be out of the account's sight. They are kept as last seen
     */
    public void commit(
            Map<Issue.Role, Set<Long>> gone, Set<Long> hidden, Map<String, Version> versionsById, SyncState state) {
        database.useTransaction(handle -> {
            keepVanished(handle, hidden);
            handle.execute(
                    "DELETE FROM issue WHERE project = ? AND staged = 0 AND (scope, id) IN (SELECT "
                            + "scope, id FROM issue WHERE project = ? AND staged = 1)",
                    project,
                    project);
            handle.execute("UPDATE issue SET staged = 0 WHERE project = ? AND staged = 1", project);
            PreparedBatch deletes =
                    handle.prepareBatch("DELETE FROM issue WHERE project = ? AND scope = ? AND staged = 0 AND id = ?");
            gone.forEach((scope, ids) -> ids.forEach(id -> deletes.add(project, scope.name(), id)));
            deletes.execute();
            VersionNames before = VersionNames.read(notes.get(handle, VERSIONS));
            ForecastStore.rename(handle, project, before.renamedIn(versionsById));
            notes.put(handle, VERSIONS, before.then(versionsById).toJson());
            notes.put(handle, SYNC, state.toJson());
        });
    }

    private void keepVanished(Handle handle, Set<Long> hidden) {
        vanishedIds(handle).stream()
                .filter(id -> !hidden.contains(id))
                .forEach(id -> handle.execute(
                        "DELETE FROM issue WHERE project = ? AND scope = ? AND id = ?", project, VANISHED, id));
        hidden.forEach(id -> handle.execute("""
                INSERT INTO issue SELECT project, ?, staged, id, updated, read_at, recipe, content FROM issue
                WHERE project = ? AND scope IN ('BUG', 'WORK') AND staged = 0 AND id = ? ON CONFLICT DO \
                NOTHING""", VANISHED, project, id));
    }

    public SyncState syncState() {
        return SyncState.read(notes.get(SYNC));
    }

    /** When the store last matched the tracker; empty before the first complete sync. */
    public Optional<Instant> lastComplete() {
        return Optional.ofNullable(syncState().at());
    }

    public Set<String> versionIds() {
        return versionNames().byId().keySet();
    }

    public String projectKey() {
        return StringUtils.substringBefore(project, TRIAL);
    }

    /** The names that versions have had, to follow one that is renamed. */
    public VersionNames versionNames() {
        return VersionNames.read(notes.get(VERSIONS));
    }

    /** The project as of the last complete sync. An issue that is both a bug and an effort issue is a bug. */
    public ProjectHistory history() {
        return database.inTransaction(handle -> {
            Map<String, Version> versions =
                    VersionNames.read(notes.get(handle, VERSIONS)).byId();
            SyncState state = SyncState.read(notes.get(handle, SYNC));
            IssueCodec codec =
                    new IssueCodec(versions, Vocabulary.ofSeverities(state), Vocabulary.ofResolutions(state));
            PackedIssues.Builder issues = new PackedIssues.Builder();
            handle.select("""
                            SELECT content FROM issue one WHERE project = ? AND staged = 0 AND scope IN ('BUG', \
                            'EFFORT') AND (scope = 'BUG' OR NOT EXISTS
                              (SELECT 1 FROM issue bug WHERE bug.project = one.project AND bug.scope = 'BUG' AND \
                            bug.staged = 0 AND bug.id = one.id))
                            ORDER BY scope, id""", project)
                    .setFetchSize(FETCH_ROWS)
                    .map((row, context) -> codec.read(row.getString(1)))
                    .forEach(issues::add);
            Map<String, Version> own = new LinkedHashMap<>(versions);
            state.sharedVersions().stream().filter(id -> !codec.hasMet(id)).forEach(own::remove);
            List<Issue> work = new ArrayList<>();
            for (Issue issue : read(handle, Issue.Role.WORK.name(), codec)) {
                if (issue.role() == Issue.Role.WORK) {
                    work.add(issue);
                } else {
                    issues.add(issue);
                }
            }
            return new ProjectHistory(
                    projectKey(),
                    issues.build(),
                    List.copyOf(own.values()),
                    true,
                    state.values().severityOrder(),
                    state.cursors().containsKey(Issue.Role.WORK) ? work : null,
                    new Gaps(
                            doubts(state.omissions()),
                            read(handle, VANISHED, codec),
                            Set.of(),
                            state.omissions().filter()));
        });
    }

    private List<Issue> read(Handle handle, String scope, IssueCodec codec) {
        return handle.select(
                        "SELECT content FROM issue WHERE project = ? AND scope = ? AND staged = 0 ORDER BY id",
                        project,
                        scope)
                .map((row, context) -> codec.read(row.getString(1)))
                .list();
    }

    /** What the last sync had to go without. */
    private static List<Doubt> doubts(SyncState.Omissions omissions) {
        List<String> missing = omissions.missingHistory();
        List<Doubt> doubts = new ArrayList<>();
        if (!missing.isEmpty()) {
            doubts.add(new Doubt(
                    Doubt.Kind.MISSING_HISTORY,
                    "the tracker failed to give the history of " + Spelling.firstFew(missing, MOST_NAMED),
                    "Run again, which asks for it anew."));
        }
        if (omissions.workRefused()) {
            doubts.add(new Doubt(
                    Doubt.Kind.WORK_REFUSED,
                    "the tracker refused the search for planned work",
                    "Ask Bugcast's admin, whose log has the reason."));
        }
        return doubts;
    }

    /** Where a long read keeps its place until it is complete. */
    public Notes bookmarks() {
        return database.notes(project + "#bookmarks");
    }

    /** A second store of the same project, in which to try settings that read other issues. */
    public IssueStore trial() {
        return new IssueStore(database, project + TRIAL);
    }

    public boolean isSameAs(IssueStore other) {
        return project.equals(other.project);
    }

    /** Takes another store's issues in place of its own. */
    public void copyFrom(IssueStore other) {
        database.useTransaction(handle -> {
            handle.execute("DELETE FROM issue WHERE project = ?", project);
            handle.execute(
                    "INSERT INTO issue SELECT ?, scope, staged, id, updated, read_at, recipe,"
                            + " content FROM issue WHERE project = ?",
                    project,
                    other.project);
            JsonNode versions = other.notes.get(handle, VERSIONS);
            VersionNames before = VersionNames.read(notes.get(handle, VERSIONS));
            ForecastStore.rename(
                    handle,
                    project,
                    before.renamedIn(VersionNames.read(versions).byId()));
            notes.put(handle, VERSIONS, versions);
            notes.put(handle, SYNC, other.notes.get(handle, SYNC));
        });
    }

    /** Forgets every issue. It is meant for a {@link #trial}. */
    public void clear() {
        database.useTransaction(handle -> {
            handle.execute("DELETE FROM issue WHERE project = ?", project);
            handle.execute("DELETE FROM note WHERE project = ? AND name IN (?, ?)", project, VERSIONS, SYNC);
        });
    }
}
