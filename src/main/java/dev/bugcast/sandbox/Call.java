package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;

/**
 * One request to the sandbox, matched to a route. Each of the route's {@code stars} stood for a segment of the path.
 */
@SuppressWarnings("ArrayRecordComponent") // The body is never changed or compared.
record Call(
        SandboxSite site, Rendering render, boolean admin, MatchResult stars, Map<String, String> query, byte[] bytes) {
    private static final int USUAL_PAGE = 50;

    JsonNode body() {
        try {
            return Json.parse(bytes);
        } catch (IOException e) {
            throw new Refusal(400, "The request is not valid JSON.");
        }
    }

    /** A parameter, from the query or else from the JSON body. Lists come joined by commas. */
    String text(String name, String usual) {
        if (query.containsKey(name) || bytes.length == 0) {
            return query.getOrDefault(name, usual);
        }
        JsonNode value = body().path(name);
        return value.isArray() ? String.join(",", Json.texts(value)) : value.asText(usual);
    }

    int number(String name, int usual) {
        String text = text(name, Integer.toString(usual));
        if (!text.matches("\\d{1,9}")) {
            throw new Refusal(400, name + " must be a number.");
        }
        return Integer.parseInt(text);
    }

    List<String> list(String name, String usual) {
        return List.of(text(name, usual).split(","));
    }

    /** A page by offset, silently cut to {@code most}. */
    <T> ObjectNode page(String listName, Collection<T> items, int most, Function<T, JsonNode> render) {
        return Rendering.page(
                listName, items, number("startAt", 0), Math.min(most, number("maxResults", USUAL_PAGE)), render);
    }

    /** Renders issues with the fields and expansions that were asked for. */
    Function<Ticket, JsonNode> issues(String usualFields) {
        List<String> fields = list("fields", usualFields);
        String expand = text("expand", "");
        return ticket -> render.issue(ticket, fields, expand);
    }

    Ticket ticket() {
        return site.ticket(stars.group(1));
    }

    Ticket editableTicket() {
        if (ticket().archived != null) {
            throw new Refusal(403, "The issue is archived, and cannot be edited.");
        }
        if (ticket().isClosed() && site.has(Quirk.CLOSED_IS_FROZEN)) {
            throw new Refusal(403, "You do not have permission to edit this issue in its current status.");
        }
        return ticket();
    }

    SandboxProject project() {
        return site.project(stars.group(1));
    }

    void requireAdmin(int otherwise) {
        if (!admin) {
            throw new Refusal(otherwise, "This takes an administrator's permission.");
        }
    }
}
