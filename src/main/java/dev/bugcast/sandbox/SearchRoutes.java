package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Search, in Cloud's form with tokens and in Data Center's with offsets. */
final class SearchRoutes {
    private static final Pattern ONLY_IDS = Pattern.compile("id in \\(([\\d, ]+)\\) ORDER BY id ASC");

    private SearchRoutes() {}

    static void addTo(Routes routes, boolean cloud) {
        if (!cloud) {
            routes.add("(?:GET|POST) /search", SearchRoutes::byOffset);
            return;
        }
        routes.add("(?:GET|POST) /search", call -> {
            throw new Refusal(410, "The requested API has been removed. Use /search/jql.");
        });
        routes.add("(?:GET|POST) /search/jql", SearchRoutes::byToken);
        routes.add(
                "POST /search/approximate-count",
                call -> Json.object().put("count", matches(call).size()));
        routes.add("POST /jql/parse", SearchRoutes::parse);
        routes.add("POST /issue/bulkfetch", SearchRoutes::bulkFetch);
    }

    private static JsonNode byToken(Call call) {
        List<String> fields = call.list("fields", "id");
        List<Ticket> matches = matches(call);
        int from = call.number("nextPageToken", 0);
        int size = Math.max(1, Math.min(call.number("maxResults", 50), fields.equals(List.of("id")) ? 5000 : 100));
        List<Ticket> shown = matches.subList(Math.min(from, matches.size()), Math.min(from + size, matches.size()));
        ObjectNode page = Json.object().put("isLast", from + size >= matches.size());
        page.set("issues", Rendering.each(shown, call.issues("id")));
        return from + size < matches.size() ? page.put("nextPageToken", Integer.toString(from + size)) : page;
    }

    private static JsonNode byOffset(Call call) {
        if (!call.site().isVisible()) {
            throw new Refusal(400, "The value does not exist for the field 'project'.");
        }
        return call.page("issues", matches(call), 1000, call.issues("*navigable"));
    }

    private static List<Ticket> matches(Call call) {
        String jql = call.text("jql", "");
        return jql.contains("id in (")
                ? search(call, jql)
                : call.site().searches.recall(jql, call.site().tickets.size(), wanted -> search(call, wanted));
    }

    private static List<Ticket> search(Call call, String jql) {
        SandboxSite site = call.site();
        JqlParser.Query query = JqlParser.parse(site, jql);
        if (site.isCloud() && !query.bounded()) {
            throw new Refusal(400, "Unbounded JQL queries are not allowed here.");
        }
        List<String> reconciled = call.list("reconcileIssues", "");
        // A sync asks this thousands of times, so it must not scan every issue.
        Matcher onlyIds = ONLY_IDS.matcher(jql);
        Stream<Ticket> candidates = onlyIds.matches()
                ? Stream.of(onlyIds.group(1).split(", *")).flatMap(id -> site.find(id).stream())
                : site.tickets.values().stream();
        return candidates
                .filter(ticket -> ticket.indexed || reconciled.contains(Long.toString(ticket.id)))
                .filter(ticket -> site.shows(ticket) && ticket.archived == null)
                .filter(query.matches())
                .sorted(query.order())
                .toList();
    }

    private static JsonNode parse(Call call) {
        ObjectNode json = Json.object();
        for (String jql : Json.texts(call.body().path("queries"))) {
            ObjectNode result = json.withArrayProperty("queries").addObject().put("query", jql);
            try {
                JqlParser.parse(call.site(), jql);
            } catch (Refusal e) {
                result.putArray("errors").add(e.getMessage());
            }
        }
        return json;
    }

    private static JsonNode bulkFetch(Call call) {
        List<String> ids = call.list("issueIdsOrKeys", "");
        if (ids.size() > 100) {
            throw new Refusal(400, "No more than 100 issues can be fetched at once.");
        }
        List<Ticket> found = ids.stream()
                .flatMap(id -> call.site().find(id).stream())
                .filter(call.site()::shows)
                .toList();
        ObjectNode json = Json.object();
        json.putArray("issueErrors");
        return json.set("issues", Rendering.each(found, call.issues("*navigable")));
    }
}
