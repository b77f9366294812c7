package dev.bugcast.tracker.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A request to a tracker.
 *
 * @param path from the base address, with its query
 * @param repeatable whether sending it twice does no more than sending it once
 * @param headers those that only this request has
 */
@SuppressWarnings("ArrayRecordComponent") // The body is never changed or compared.
public record Request(
        String method, String path, String contentType, byte[] body, boolean repeatable, Map<String, String> headers) {
    private static final String JSON = "application/json";

    public Request(String method, String path, String contentType, byte[] body, boolean repeatable) {
        this(method, path, contentType, body, repeatable, Map.of());
    }

    public static Request get(String path) {
        return new Request("GET", path, JSON, new byte[0], true);
    }

    public static Request delete(String path) {
        return new Request("DELETE", path, JSON, new byte[0], true);
    }

    public static Request put(String path, JsonNode body) {
        return json("PUT", path, body, true);
    }

    public static Request patch(String path, JsonNode body) {
        return json("PATCH", path, body, true);
    }

    public static Request json(String method, String path, JsonNode body, boolean repeatable) {
        return new Request(method, path, JSON, Json.write(body).getBytes(UTF_8), repeatable);
    }

    /** A POST that only reads. */
    public static Request query(String path, JsonNode body) {
        return json("POST", path, body, true);
    }

    public static Request create(String path, JsonNode body) {
        return json("POST", path, body, false);
    }

    public Request with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Request(method, path, contentType, body, repeatable, more);
    }

    public boolean isWrite() {
        return !repeatable || List.of("PUT", "PATCH", "DELETE").contains(method);
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    @Override
    public String toString() {
        return method + " " + path.replaceFirst("\\?.*", "");
    }

    public static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    }
}
