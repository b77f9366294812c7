package dev.bugcast.tracker.redmine;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.Jsoup;

/**
 * The names of a custom field's values. For a key/value list the API gives only ids, which look like a numbered scale
 * and must never be ranked as one. Several threads ask at once.
 */
final class ValueNames {
    /** Cannot be ranked, so a bug with such a severity counts as a top one. */
    private static final String UNNAMED = "Unnamed value";

    private final RedmineApi api;
    private final RedmineProject project;
    private final Map<String, Map<String, String>> byField = new HashMap<>();

    ValueNames(RedmineApi api, RedmineProject project) {
        this.api = api;
        this.project = project;
    }

    /** For a value that an issue once had. */
    synchronized String of(String fieldId, String value) {
        return StringUtils.isNumeric(value) ? known(fieldId).getOrDefault(value, UNNAMED) : value;
    }

    /** For the only value that an issue has now. Its page shows one that is inactive, or whose field is no filter. */
    synchronized String onIssue(String issueId, String fieldId, String value) {
        return StringUtils.isNumeric(value)
                ? known(fieldId).computeIfAbsent(value, unused -> shownOn(issueId, fieldId))
                : value;
    }

    private Map<String, String> known(String fieldId) {
        return byField.computeIfAbsent(fieldId, unused -> Choices.of(api, project, fieldId));
    }

    private String shownOn(String issueId, String fieldId) {
        String shown = Jsoup.parse(api.page("/issues/" + issueId))
                .select(".attribute.cf_" + fieldId + " > .value")
                .text();
        return StringUtils.defaultIfEmpty(shown, UNNAMED);
    }
}
