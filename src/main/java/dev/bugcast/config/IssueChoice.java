package dev.bugcast.config;

import dev.bugcast.history.ProjectHistory;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Existing issues to write to.
 *
 * @param only the issue for a project's single release
 * @param confined whether the choice came from the tracker, so that it may name only issues of its own project
 */
public record IssueChoice(@Nullable String only, Map<String, String> byRelease, boolean confined) {
    static final IssueChoice NONE = new IssueChoice(null, Map.of(), false);

    static IssueChoice read(Value value, boolean confined, TrackerKind tracker) {
        if (!value.isMap()) {
            return new IssueChoice(key(value, tracker), Map.of(), confined);
        }
        Map<String, String> byRelease = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        value.entries().forEach((release, issue) -> {
            if (byRelease.containsValue(key(issue, tracker))) {
                throw issue.error(
                        "names " + key(issue, tracker) + " a second time. An issue holds one release's forecast.");
            }
            byRelease.put(release, key(issue, tracker));
        });
        return new IssueChoice(null, byRelease, confined);
    }

    public Optional<String> of(@Nullable String release) {
        return Optional.ofNullable(only != null || release == null ? only : byRelease.get(release));
    }

    /** Whether an issue is one of these. It stays open until its release has shipped, so it is no work to wait for. */
    public boolean names(String key) {
        String bare = key.replace("#", "");
        return bare.equals(only) || byRelease.containsValue(bare);
    }

    private static String key(Value value, TrackerKind tracker) {
        if (!tracker.has(TrackerKind.Trait.ISSUE_KEYS)) {
            if (!value.text().matches("#?[1-9]\\d{0,11}")) {
                throw value.error("must be an issue's number such as 12, not \"" + value.text() + "\".");
            }
            return value.text().replace("#", "");
        }
        String key = value.text().toUpperCase(Locale.ROOT);
        if (!key.matches(ProjectHistory.KEY_FORM + "-\\d+")) {
            throw value.error("must be an issue key such as SHOP-12, not \"" + value.text() + "\".");
        }
        return key;
    }
}
