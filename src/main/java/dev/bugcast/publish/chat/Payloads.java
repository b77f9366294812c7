package dev.bugcast.publish.chat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.Hook;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A message in the form that each kind of hook takes. Users' text goes only where no markup is read, and mentions
 * nobody.
 */
final class Payloads {
    private static final String LINK_TEXT = "Open the forecast";

    /** The text is what a phone's notification shows. */
    private static final String SLACK = """
            {"text": %s, "mrkdwn": false, "unfurl_links": false, "blocks": %s}""";

    private static final String SLACK_LINE = """
            {"type": "section", "text": {"type": "plain_text", "text": %s, "emoji": false}}""";
    private static final String SLACK_LINK = """
            {"type": "section", "text": {"type": "mrkdwn", "text": %s}}""";

    /** An Adaptive Card for a workflow. */
    private static final String TEAMS = """
            {"type": "message", "attachments": [{"contentType": "application/vnd.microsoft.card.adaptive", \
            "contentUrl": null,
              "content": {"$schema": "http://adaptivecards.io/schemas/adaptive-card.json", "type": "AdaptiveCard", \
            "version": "1.2",
                "body": %s, "actions": [{"type": "Action.OpenUrl", "title": %s, "url": %s}]}}]}""";
    /** A TextRun, unlike a TextBlock, reads no Markdown. */
    private static final String TEAMS_TITLE = """
            {"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": %s, "weight": "Bolder", "size": \
            "Medium"}]}""";

    private static final String TEAMS_LINE = """
            {"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": %s, "weight": "Default"}]}""";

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

    /** Replaces control characters but newlines, and puts U+2060 after each "@" so that "@here" mentions nobody. */
    private static String inert(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ").replace("@", "@\u2060");
    }

    private static JsonNode slack(News news) {
        List<JsonNode> blocks = new ArrayList<>(List.of(fill(SLACK_LINE, forSlack(news.title()))));
        news.lines().forEach(line -> blocks.add(fill(SLACK_LINE, forSlack(line))));
        blocks.add(fill(SLACK_LINK, "<" + forSlack(news.link().toASCIIString()) + "|" + LINK_TEXT + ">"));
        return fill(SLACK, forSlack(news.title() + ": " + news.lines().get(0)), blocks);
    }

    private static String forSlack(String text) {
        return inert(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static JsonNode teams(News news) {
        List<JsonNode> body = new ArrayList<>(List.of(fill(TEAMS_TITLE, forTeams(news.title()))));
        news.lines().forEach(line -> body.add(fill(TEAMS_LINE, forTeams(line))));
        return fill(TEAMS, body, LINK_TEXT, news.link().toASCIIString());
    }

    private static String forTeams(String text) {
        return inert(text).replace("<at", "<\u2060at");
    }

    /** Each %s of the template takes one value, as JSON. */
    private static JsonNode fill(String template, Object... values) {
        return Json.parse(template.formatted(Stream.of(values).map(Json::node).toArray()));
    }
}
