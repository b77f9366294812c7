package dev.bugcast.sync;

import dev.bugcast.store.SyncState;
import java.util.List;
import java.util.Set;

/**
 * The result of staging one set of issues.
 *
 * @param gone the ids to drop at the commit
 * @param missingHistory the keys of those that were read without their history
 */
record Staged(SyncState.Cursor cursor, Set<Long> gone, List<String> missingHistory) {}
