package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.Span;
import dev.bugcast.tracker.VerdictEdit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A description on Jira Cloud, read as text so that a {@link VerdictEdit} can find its line there. The text has a line
 * for each paragraph, stars around what is bold, and one character for each node that is no text, such as a mention, a
 * link card or a file.
 */
final class AdfDescription {
    private static final String OBJECT = "\uFFFC";

    private final JsonNode original;
    private final ObjectNode document;
    private final StringBuilder text = new StringBuilder();
    private final List<ArrayNode> paragraphs = new ArrayList<>();
    private final List<Inline> inlines = new ArrayList<>();

    /** A node, with the index of its paragraph and its place in the text. */
    private record Inline(int paragraph, JsonNode node, Span span) {
        /** Bugcast's line has no link, and nothing but text. */
        boolean isPeoples() {
            return !isText(node) || hasMark(node, "link");
        }

        JsonNode part(Span run) {
            return isText(node)
                    ? node.<ObjectNode>deepCopy()
                            .put(
                                    "text",
                                    node.path("text")
                                            .asText()
                                            .substring(run.start() - span.start(), run.end() - span.start()))
                    : node;
        }
    }

    private AdfDescription(JsonNode description) {
        original = description;
        document = (ObjectNode) (description.isObject() ? description.deepCopy() : Adf.of(new RichText(List.of())));
        read(document);
    }

    /** The description, which may be null, after the edit. */
    static JsonNode edited(JsonNode description, VerdictEdit edit) {
        return new AdfDescription(description).apply(edit);
    }

    private void read(JsonNode block) {
        if (!(block.path("content") instanceof ArrayNode content)) {
            return;
        }
        if (!block.path("type").asText().equals("paragraph")) {
            content.forEach(this::read);
            return;
        }
        boolean bold = false;
        for (JsonNode node : content) {
            if (isText(node) && hasMark(node, "strong") != bold) {
                text.append('*');
                bold = !bold;
            }
            int start = text.length();
            text.append(isText(node) ? plain(node.path("text").asText()) : OBJECT);
            inlines.add(new Inline(paragraphs.size(), node, new Span(start, text.length())));
        }
        text.append(bold ? "*\n" : "\n");
        paragraphs.add(content);
    }

    private static boolean isText(JsonNode node) {
        return node.path("type").asText().equals("text");
    }

    private static boolean hasMark(JsonNode node, String type) {
        return node.path("marks").findValuesAsText("type").contains(type);
    }

    /** Of the same length, with nothing that would pass for markup. */
    private static String plain(String words) {
        return words.replaceAll("[*\\\\\\n]", "_");
    }

    private static String asText(Message.Line line) {
        return (line.lead().isEmpty() ? "" : "*" + plain(line.lead()) + "* ") + plain(line.text());
    }

    private JsonNode apply(VerdictEdit edit) {
        VerdictEdit.Change change =
                edit.changeTo(text.toString(), AdfDescription::asText).orElse(null);
        if (change == null) {
            return original;
        }
        Message.Line line = edit.wanted().line();
        JsonNode paragraph = Adf.of(new RichText(List.of(new RichText.Line(line.lead(), line.text()))))
                .at("/content/0");
        Span replaced = change.replaced();
        if (replaced == null) {
            document.withArrayProperty("content").insert(0, paragraph);
        } else {
            replace(replaced, change.kept(), Json.items(paragraph.path("content")));
        }
        return document;
    }

    private void replace(Span replaced, List<Span> kept, List<JsonNode> line) {
        int paragraph = inlines.stream()
                .filter(inline -> inline.span().contains(replaced.end() - 1))
                .findFirst()
                .orElseThrow()
                .paragraph();
        List<JsonNode> before = new ArrayList<>();
        List<JsonNode> inside = new ArrayList<>();
        List<JsonNode> after = new ArrayList<>();
        int lastKept = -1;
        for (Inline inline :
                inlines.stream().filter(each -> each.paragraph() == paragraph).toList()) {
            runs(inline, i -> i < replaced.start()).forEach(run -> before.add(inline.part(run)));
            runs(inline, i -> i >= replaced.end()).forEach(run -> after.add(inline.part(run)));
            IntPredicate stays = i ->
                    replaced.contains(i) && (inline.isPeoples() || kept.stream().anyMatch(words -> words.contains(i)));
            for (Span run : runs(inline, stays)) {
                // A star is no part of the text, so words that only one divides stay joined.
                if (lastKept < 0 || !text.substring(lastKept, run.start()).matches("\\*?")) {
                    inside.add(Json.object().put("type", "text").put("text", " "));
                }
                inside.add(inline.part(run));
                lastKept = run.end();
            }
        }
        paragraphs
                .get(paragraph)
                .removeAll()
                .addAll(before)
                .addAll(line)
                .addAll(inside)
                .addAll(after);
    }

    /** The longest stretches of a node whose every place passes the test. */
    private static List<Span> runs(Inline inline, IntPredicate test) {
        List<Span> runs = new ArrayList<>();
        int start = inline.span().start();
        for (int i = start; i <= inline.span().end(); i++) {
            if (i == inline.span().end() || !test.test(i)) {
                if (i > start) {
                    runs.add(new Span(start, i));
                }
                start = i + 1;
            }
        }
        return runs;
    }
}
