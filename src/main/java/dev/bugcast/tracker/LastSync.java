package dev.bugcast.tracker;

import dev.bugcast.store.Notes;
import dev.bugcast.store.SyncState;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What a tracker is told of the last sync. It cannot change the stored issues.
 *
 * @param issueIds gives the ids of the stored bugs and effort issues
 * @param bookmarks where a long read may keep its place. They are cleared once the read is committed
 */
public record LastSync(SyncState state, Set<String> versionIds, Supplier<Set<Long>> issueIds, Notes bookmarks) {}
