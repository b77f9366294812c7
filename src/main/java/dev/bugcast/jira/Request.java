package dev.bugcast.jira;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.net.URLEncoder;

/**
 * A request to Jira.
 *
 * @param path from the base address, with its query
 * @param repeatable whether sending it twice does no more than sending it once
 * @param inEnglish whether to ask for names in English, and not in the account's language
 */
@SuppressWarnings("ArrayRecordComponent") // The body is never changed or compared.
record Request(String method, String path, String contentType, byte[] body, boolean repeatable, boolean inEnglish) {
    private static final String JSON = "application/json";

    Request(String method, String path, String contentType, byte[] body, boolean repeatable) {
        this(method, path, contentType, body, repeatable, false);
    }

    static Request getInEnglish(String path) {
        return new Request("GET", path, JSON, new byte[0], true, true);
    }

    static Request get(String path) {
        return new Request("GET", path, JSON, new byte[0], true);
    }

    static Request delete(String path) {
        return new Request("DELETE", path, JSON, new byte[0], true);
    }

    static Request put(String path, JsonNode body) {
        return new Request("PUT", path, JSON, Json.write(body).getBytes(UTF_8), true);
    }

    /** A POST that only reads. */
    static Request query(String path, JsonNode body) {
        return new Request("POST", path, JSON, Json.write(body).getBytes(UTF_8), true);
    }

    static Request create(String path, JsonNode body) {
        return new Request("POST", path, JSON, Json.write(body).getBytes(UTF_8), false);
    }

    boolean isWrite() {
        return !repeatable || method.equals("PUT") || method.equals("DELETE");
    }

    /** The classic scope that Atlassian's spec gives this operation. */
    String scope() {
        String resource = path.replaceFirst("^/rest/api/\\d", "");
        if (resource.startsWith("/myself")) {
            return "read:jira-user";
        }
        if (!isWrite() && !resource.startsWith("/screens")) {
            return "read:jira-work";
        }
        if (resource.startsWith("/field")) {
            return "manage:jira-configuration";
        }
        return resource.startsWith("/issue") || resource.startsWith("/attachment")
                ? "write:jira-work"
                : "manage:jira-project";
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    @Override
    public String toString() {
        return method + " " + path.replaceFirst("\\?.*", "");
    }
}
