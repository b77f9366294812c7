package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Transport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's REST API, at the version that it speaks.
 *
 * @param siteFacts answers that are the same for every project, by resource; null to ask each time
 */
record Api(Transport transport, boolean cloud, @Nullable Map<String, List<JsonNode>> siteFacts) {
    private static final int PAGE = 100;

    /** No list that is paged by offset comes near this, so one that does is going round in circles. */
    private static final int MOST_PAGES = 1000;

    String path(String resource) {
        return (cloud ? "/rest/api/3" : "/rest/api/2") + resource;
    }

    JsonNode get(String resource) {
        return transport.send(Request.get(path(resource)));
    }

    /** For a list of the whole site's, which the next project need not ask for again. */
    List<JsonNode> ofTheSite(String resource, Supplier<List<JsonNode>> ask) {
        return siteFacts == null ? ask.get() : siteFacts.computeIfAbsent(resource, unused -> ask.get());
    }

    void forgetTheSite() {
        Optional.ofNullable(siteFacts).ifPresent(Map::clear);
    }

    Optional<JsonNode> find(String resource) {
        return transport.find(Request.get(path(resource)));
    }

    /** A list that only helps to match names, so that a site which will not give it has none. */
    List<JsonNode> inEnglish(String resource, String... listNames) {
        Request request =
                Request.get(path(resource)).with("Accept-Language", "en").with("X-Force-Accept-Language", "true");
        return Refusals.unless(() -> transport.send(request))
                .flatMap(answer -> listIn(answer, listNames))
                .orElse(List.of());
    }

    /**
     * Empty for an issue that is gone or that the account may not see, for which Data Center answers 403. A dead login
     * or a lost permission can look the same, so callers confirm both before they act on it.
     */
    Optional<JsonNode> findIssue(String resource) {
        return Refusals.unless(() -> find(resource), 403).flatMap(found -> found);
    }

    JsonNode query(String resource, JsonNode body) {
        return transport.send(Request.query(path(resource), body));
    }

    JsonNode create(String resource, JsonNode body) {
        return transport.send(Request.create(path(resource), body));
    }

    void deleteIfPresent(String resource) {
        transport.find(Request.delete(path(resource)));
    }

    JsonNode put(String resource, JsonNode body) {
        return transport.send(Request.put(path(resource), body));
    }

    /**
     * Asks for no mail to watchers, and says whether that was granted. Jira drops the whole edit when it is not, so it
     * is sent again.
     */
    boolean putQuietly(String resource, JsonNode body, Integer... refusals) {
        boolean granted = Refusals.unless(() -> put(resource + "?notifyUsers=false", body), refusals)
                .isPresent();
        if (!granted) {
            put(resource, body);
        }
        return granted;
    }

    /** A missing node where the issue or project has no such property. */
    JsonNode property(String owner, String key) {
        return find(owner + "/properties/" + key)
                .map(json -> json.path("value"))
                .orElse(MissingNode.getInstance());
    }

    /** A whole list. It advances by the number received, since Jira silently shortens pages. */
    List<JsonNode> all(String resource, String... listNames) {
        Map<String, JsonNode> items = new LinkedHashMap<>();
        int offset = 0;
        for (int pages = 0; pages < MOST_PAGES; pages++) {
            JsonNode page =
                    get(resource + (resource.contains("?") ? "&" : "?") + "startAt=" + offset + "&maxResults=" + PAGE);
            List<JsonNode> received = list(page, resource, listNames);
            received.forEach(item -> items.put(item.has("id") ? item.path("id").asText() : item.toString(), item));
            offset += received.size();
            if (received.isEmpty()
                    || page.path("isLast").asBoolean()
                    || offset >= page.path("total").asInt(page.has("isLast") ? Integer.MAX_VALUE : 0)) {
                return List.copyOf(items.values());
            }
        }
        throw new TrackerException("GET " + path(resource) + " still had more after " + MOST_PAGES + " pages.");
    }

    /** The list under the first of these names. An answer without one must not pass for an empty list. */
    static List<JsonNode> list(JsonNode answer, String resource, String... names) {
        return listIn(answer, names)
                .orElseThrow(() -> new TrackerException(
                        "Jira's answer for " + resource.replaceFirst("\\?.*", "") + " holds no list."));
    }

    private static Optional<List<JsonNode>> listIn(JsonNode answer, String... names) {
        return Stream.concat(Stream.of(answer), Stream.of(names).map(answer::path))
                .filter(JsonNode::isArray)
                .findFirst()
                .map(Json::items);
    }
}
