package dev.bugcast.tracker.redmine;

import dev.bugcast.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list's values. The API gives those to an administrator only, but the page of issues has them for its filters. */
final class Choices {
    private static final Pattern FILTERS = Pattern.compile("(?m)^var availableFilters = (\\{.*\\});\\s*$");

    private Choices() {}

    /**
     * The names of a list field's options, by the value that an issue holds, in the list's order. Empty for a field
     * that is no list, or is not used as a filter.
     */
    static Map<String, String> of(RedmineApi api, RedmineProject project, String fieldId) {
        String filter = "cf_" + fieldId;
        Matcher filters =
                FILTERS.matcher(api.page("/issues?set_filter=1&" + project.filter() + "&issue_id=0&" + filter + "=*"));
        Map<String, String> names = new LinkedHashMap<>();
        if (filters.find()) {
            Json.items(Json.parse(filters.group(1)).path(filter).path("values")).stream()
                    .forEach(value -> names.put(
                            (value.isArray() ? value.path(1) : value).asText(),
                            (value.isArray() ? value.path(0) : value).asText()));
        }
        return names;
    }
}
