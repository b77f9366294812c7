package dev.bugcast.redmine.internal;

import dev.bugcast.Json;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of a key/value list's values. The API gives those to an administrator only, but the page of issues has them for its filters. */
final class Choices {
    private static final Pattern FILTERS = Pattern.compile("(?m)^var availableFilters = (\\{.*\\});\\s*$");

    private Choices() {}

    /** By id. Empty for a field that holds its values as they are shown, or that is not used as a filter. */
    static Map<String, String> of(RedmineApi api, RedmineProject project, String fieldId) {
        String filter = "cf_" + fieldId;
        Matcher filters =
                FILTERS.matcher(api.page("/issues?set_filter=1&" + project.filter() + "&issue_id=0&" + filter + "=*"));
        Map<String, String> names = new TreeMap<>();
        if (filters.find()) {
            Json.items(Json.parse(filters.group(1)).path(filter).path("values")).stream()
                    .filter(value -> value.isArray() && !value.path(0).equals(value.path(1)))
                    .forEach(value ->
                            names.put(value.path(1).asText(), value.path(0).asText()));
        }
        return names;
    }
}
