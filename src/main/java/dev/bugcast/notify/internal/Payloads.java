package dev.bugcast.notify.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.Hook;
import java.util.function.Function;
import java.util.stream.Stream;

/** A message in the form that each kind of hook takes. Users' text goes only where no markup is read, and mentions nobody. */
final class Payloads {
    private static final String LINK_TEXT = "Open the forecast";

    private Payloads() {}

    static JsonNode of(News news, Hook.Format format) {
        return switch (format) {
            case SLACK -> slack(news);
            case TEAMS -> teams(news);
            case JSON ->
                Json.object()
                        .put("schema", 1)
                        .put("id", news.id())
                        .put(
                                "text",
                                inert(news.title() + ": " + String.join("\n", news.lines()))
                                                .replace("<", "<\u2060") + "\n" + news.link())
                        .put("url", news.link().toString())
                        .setAll(news.facts());
        };
    }

    /** A character with no width stops any chat from taking "@here" for a call. */
    private static String inert(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ").replace("@", "@\u2060");
    }

    /** The text is what a phone's notification shows. */
    private static JsonNode slack(News news) {
        ObjectNode message = Json.object()
                .put("text", forSlack(news.title() + ": " + news.lines().get(0)))
                .put("mrkdwn", false)
                .put("unfurl_links", false);
        ArrayNode blocks = message.putArray("blocks");
        Stream.concat(Stream.of(news.title()), news.lines().stream())
                .forEach(line -> blocks.addObject()
                        .put("type", "section")
                        .putObject("text")
                        .put("type", "plain_text")
                        .put("text", forSlack(line))
                        .put("emoji", false));
        blocks.addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", "mrkdwn")
                .put("text", "<" + forSlack(news.link().toASCIIString()) + "|" + LINK_TEXT + ">");
        return message;
    }

    private static String forSlack(String text) {
        return inert(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** An Adaptive Card for a workflow. A TextRun, unlike a TextBlock, reads no Markdown. */
    private static JsonNode teams(News news) {
        ObjectNode message = Json.object().put("type", "message");
        ObjectNode card = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putNull("contentUrl")
                .putObject("content")
                .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
                .put("type", "AdaptiveCard")
                .put("version", "1.2");
        ArrayNode body = card.putArray("body");
        Function<String, ObjectNode> run = line -> body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", inert(line).replace("<at", "<\u2060at"));
        run.apply(news.title()).put("weight", "Bolder").put("size", "Medium");
        news.lines().forEach(line -> run.apply(line).put("weight", "Default"));
        card.putArray("actions")
                .addObject()
                .put("type", "Action.OpenUrl")
                .put("title", LINK_TEXT)
                .put("url", news.link().toASCIIString());
        return message;
    }
}
