package dev.bugcast.tracker.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Json;
import java.io.IOException;
import java.net.http.HttpHeaders;

/** A whole answer, unzipped. */
@SuppressWarnings("ArrayRecordComponent") // The body is never changed or compared.
public record Response(int status, HttpHeaders headers, byte[] body) {
    public String header(String name) {
        return String.join(",", headers.allValues(name));
    }

    /** For the text of an error: a missing node where the body is no JSON. */
    public JsonNode jsonIfAny() {
        try {
            return Json.parse(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}
