package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.util.Collection;

/** Ends a request with one of Jira's error answers. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;
    final transient ObjectNode body = Json.object();

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
        body.putArray("errorMessages").add(message);
        body.putObject("errors");
    }

    /** The gateway has a form of its own. */
    static Refusal ofGateway(int status, String message) {
        Refusal refusal = new Refusal(status, message);
        refusal.body.removeAll().put("code", status).put("message", message);
        return refusal;
    }

    static Refusal ofFields(Collection<String> ids) {
        Refusal refusal = new Refusal(400, "");
        refusal.body.putArray("errorMessages");
        ids.forEach(id -> refusal.body
                .withObjectProperty("errors")
                .put(id, "Field '" + id + "' cannot be set. It is not on the appropriate screen, or unknown."));
        return refusal;
    }
}
