package dev.bugcast.tracker.internal;

import dev.bugcast.history.ProjectView;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bugs of one forecast, for a link to the tracker's own list of them.
 *
 * @param release null for a whole project
 * @param severities empty for all
 * @param openKeys where only some open bugs are wanted, their keys
 */
public record BugQuery(ProjectView project, @Nullable String release, List<String> severities, List<String> openKeys) {
    /** With more, an address gets too long for some servers. */
    private static final int MOST_KEYS = 150;

    public BugQuery {
        openKeys = openKeys.stream().limit(MOST_KEYS).toList();
    }

    /** The end of the as-of day. */
    public Instant end() {
        return project.asOf().plusDays(1).atStartOfDay(project.rules().zone()).toInstant();
    }
}
