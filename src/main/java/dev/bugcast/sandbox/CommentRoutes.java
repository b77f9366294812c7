package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Comments and attachments. */
final class CommentRoutes {
    private static final int LONGEST_COMMENT = 32_767;
    private static final Pattern FILE_PART =
            Pattern.compile("(?s)name=\"file\"; filename=\"([^\"]+)\".*?\r\n\r\n(.*)\r\n--[^\r\n]+--\\s*$");

    private CommentRoutes() {}

    static void addTo(Routes routes) {
        routes.add("GET /issue/*/comment", call -> {
            Ticket ticket = call.ticket();
            return call.page(
                    "comments", ticket.comments, 100, comment -> call.render().comment(ticket, comment));
        });
        routes.add("POST /issue/*/comment", 201, CommentRoutes::add);
        routes.add("PUT /issue/*/comment/*", CommentRoutes::edit);
        routes.addSilent(
                "DELETE /issue/*/comment/*",
                call -> call.editableTicket().comments.remove(position(call)));
        routes.add(
                "GET /attachment/meta",
                call -> Json.object()
                        .put("enabled", !call.site().has(Quirk.NO_ATTACHMENTS))
                        .put("uploadLimit", 10 << 20));
        routes.add("POST /issue/*/attachments", CommentRoutes::upload);
        routes.add(
                "GET /attachment/content/*",
                303,
                call -> TextNode.valueOf("/media/file/" + new UUID(0, fileId(call)) + "/binary"));
        routes.addSilent("DELETE /attachment/*", call -> deleteFile(call.site(), fileId(call)));
    }

    private static JsonNode add(Call call) {
        Ticket ticket = call.editableTicket();
        Ticket.Entry comment = call.site().entry(ticket, checkedBody(call));
        ticket.comments.add(comment);
        return call.render().comment(ticket, comment);
    }

    private static JsonNode edit(Call call) {
        Ticket ticket = call.editableTicket();
        Ticket.Entry old = ticket.comments.get(position(call));
        if (!SandboxSite.ACCOUNT.equals(old.author())) {
            throw new Refusal(400, "You do not have the permission to edit this comment.");
        }
        Ticket.Entry edited = new Ticket.Entry(old.id(), old.at(), old.author(), checkedBody(call));
        ticket.comments.set(position(call), edited);
        call.site().touch(ticket);
        // Cloud deletes a picture that is edited out of a comment.
        old.content().findValuesAsText("id").stream()
                .filter(media -> media.matches("0{8}-0{4}-0{4}-\\p{XDigit}{4}-\\p{XDigit}{12}")
                        && !edited.content().findValuesAsText("id").contains(media))
                .forEach(media -> deleteFile(call.site(), UUID.fromString(media).getLeastSignificantBits()));
        return call.render().comment(ticket, edited);
    }

    private static JsonNode checkedBody(Call call) {
        JsonNode body = call.body().path("body");
        boolean valid = call.render().api().endsWith("3")
                ? body.path("type").asText().equals("doc")
                        && !body.findValuesAsText("text").contains("")
                : body.isTextual();
        if (!valid || body.toString().length() > LONGEST_COMMENT) {
            throw new Refusal(
                    400, "The comment's body is not valid, or is longer than " + LONGEST_COMMENT + " characters.");
        }
        return body;
    }

    private static int position(Call call) {
        List<Ticket.Entry> comments = call.ticket().comments;
        return IntStream.range(0, comments.size())
                .filter(i ->
                        Long.toString(comments.get(i).id()).equals(call.stars().group(2)))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "There is no such comment."));
    }

    private static JsonNode upload(Call call) {
        Ticket ticket = call.editableTicket();
        Matcher part = FILE_PART.matcher(new String(call.bytes(), StandardCharsets.ISO_8859_1));
        if (call.site().has(Quirk.NO_ATTACHMENTS) || !part.find()) {
            throw new Refusal(403, "Attachments are off, or the request has no part named file.");
        }
        Ticket.Entry file = call.site().entry(ticket, TextNode.valueOf(part.group(1)));
        ticket.attachments.add(file);
        call.site().files.put(file.id(), part.group(2).getBytes(StandardCharsets.ISO_8859_1));
        return Json.array(List.of(call.render().attachment(file)));
    }

    private static long fileId(Call call) {
        return call.site().files.keySet().stream()
                .filter(id -> id.toString().equals(call.stars().group(1)))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, "There is no such attachment."));
    }

    private static void deleteFile(SandboxSite site, long id) {
        site.files.remove(id);
        site.tickets.values().forEach(ticket -> ticket.attachments.removeIf(file -> file.id() == id));
    }
}
