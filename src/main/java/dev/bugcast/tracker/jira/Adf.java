package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.Message;

/** Atlassian Document Format, the rich text of Jira Cloud. */
final class Adf {
    private static final String PICTURE = "mediaSingle";

    private Adf() {}

    static JsonNode of(RichText text) {
        ObjectNode document = Json.object().put("type", "doc").put("version", 1);
        ArrayNode content = document.putArray("content");
        for (RichText.Block block : text.blocks()) {
            if (block instanceof RichText.Line line) {
                ArrayNode inline = paragraph(content);
                // Jira refuses a text node that is empty.
                if (!line.lead().isEmpty()) {
                    node(text(inline, line.lead()).putArray("marks"), "strong");
                }
                if (!line.text().isEmpty()) {
                    text(inline, (line.lead().isEmpty() ? "" : " ") + line.text());
                }
            } else if (block instanceof RichText.Referring line) {
                refer(paragraph(content), line);
            } else if (block instanceof RichText.Fold fold) {
                ObjectNode expand = node(content, "expand")
                        .set("content", of(fold.details()).path("content"));
                expand.putObject("attrs").put("title", Message.Fold.TITLE);
            } else if (block instanceof RichText.Link link) {
                ArrayNode marks = text(paragraph(content), link.text()).putArray("marks");
                node(marks, "link").putObject("attrs").put("href", link.target().toString());
            } else if (block instanceof RichText.Picture picture && picture.mediaId() != null) {
                ObjectNode single = node(content, PICTURE);
                single.putObject("attrs").put("layout", "align-start");
                node(single.putArray("content"), "media")
                        .putObject("attrs")
                        .put("type", "file")
                        .put("id", picture.mediaId())
                        .put("collection", "")
                        .put("alt", picture.fileName());
            } else if (block instanceof RichText.Picture picture) {
                text(paragraph(content), "The chart is attached as " + picture.fileName() + ".");
            }
        }
        return document;
    }

    private static void refer(ArrayNode inline, RichText.Referring line) {
        node(text(inline, line.lead()).putArray("marks"), "strong");
        for (int i = 0; i < line.pieces().size(); i++) {
            String piece = (i == 0 ? " " : "") + line.pieces().get(i);
            if (i % 2 == 1) {
                node(inline, "inlineCard").putObject("attrs").put("url", line.pages() + piece);
            } else if (!piece.isEmpty()) {
                text(inline, piece);
            }
        }
    }

    static JsonNode withoutPictures(JsonNode document) {
        JsonNode copy = document.deepCopy();
        if (copy.path("content") instanceof ArrayNode content) {
            content.removeIf(block -> block.path("type").asText().equals(PICTURE));
        }
        return copy;
    }

    private static ArrayNode paragraph(ArrayNode content) {
        return node(content, "paragraph").putArray("content");
    }

    private static ObjectNode text(ArrayNode inline, String text) {
        return node(inline, "text").put("text", text);
    }

    private static ObjectNode node(ArrayNode parent, String type) {
        return parent.addObject().put("type", type);
    }
}
