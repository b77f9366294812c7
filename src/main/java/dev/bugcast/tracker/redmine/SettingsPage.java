package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The wiki page on which a project keeps its settings: YAML, in the page's first block of code, or else as the whole
 * page.
 */
record SettingsPage(RedmineApi api, RedmineProject project) {
    private static final Pattern BLOCK = Pattern.compile(
            "(?s)(?:<pre>(?:\\s*<code[^>]*>)?|(?:```|~~~)[^\\n]*\\n)(.*?)(?:(?:</code>\\s*)?</pre>|```|~~~)");

    /** A new page starts with its own name as a heading, which in Markdown is a comment to YAML already. */
    private static final Pattern TEXTILE_HEADING = Pattern.compile("(?m)^h\\d\\. .*$");

    /** A page that has no block and no line like this is only prose. */
    private static final Pattern SETTING = Pattern.compile("(?m)^\\s*(?:[a-z]\\w*:(?:\\s|$)|\\{\\s*\"?\\w+\"?:)");

    /** With the lines where they stand on the page, so that an error can name one. */
    JsonNode read() {
        if (!project.hasModule("wiki")) {
            return MissingNode.getInstance();
        }
        return page().<JsonNode>map(page -> TextNode.valueOf(yaml(page))).orElseGet(Json::object);
    }

    private static String yaml(JsonNode page) {
        String text = page.path("text").asText().replace("\r\n", "\n");
        Matcher block = BLOCK.matcher(text);
        if (block.find()) {
            return text.substring(0, block.start(1)).replaceAll("[^\\n]", "") + block.group(1);
        }
        return SETTING.matcher(text).find() ? TEXTILE_HEADING.matcher(text).replaceAll("") : "";
    }

    /** Words around the block stay. Redmine refuses the edit if someone else has made one meanwhile. */
    void write(JsonNode settings) {
        if (!project.hasModule("wiki")) {
            throw new TrackerException("Project " + project.key()
                    + " keeps its settings in its wiki. Turn on the Wiki module in its settings.");
        }
        String yaml = settings.propertyStream()
                .map(entry -> entry.getKey() + ": "
                        + Json.write(entry.getValue())
                                .replace("<", "\\u003c")
                                .replace("`", "\\u0060")
                                .replace("~", "\\u007e")
                        + "\n")
                .collect(Collectors.joining());
        Optional<JsonNode> old = page();
        String text = old.map(page -> page.path("text").asText()).orElse("");
        Matcher block = BLOCK.matcher(text);
        ObjectNode page = Json.object();
        if (block.find()) {
            String head = text.substring(0, block.start(1)) + (block.group().startsWith("<") ? "\n" : "");
            page.put("text", head + yaml + text.substring(block.end(1)));
        } else {
            page.put("text", (words(text) + "\n\n<pre>\n" + yaml + "</pre>").strip());
        }
        old.ifPresent(before -> page.set("version", before.path("version")));
        api.transport().send(Request.put(path(), Json.object().set("wiki_page", page)));
    }

    /** What stays of a page that has no block: all of prose, and of settings their headings and comments. */
    private static String words(String text) {
        return SETTING.matcher(text).find()
                ? text.lines()
                        .filter(line -> line.matches("(h\\d\\. |\\s*#).*"))
                        .collect(Collectors.joining("\n"))
                : text;
    }

    /**
     * A page that may not be read is a failure: forecasting without it could count other bugs than the project means.
     */
    private Optional<JsonNode> page() {
        return Refusals.unless(() -> api.find(path()), 403)
                .orElseThrow(() -> new TrackerException("The settings of " + project.key()
                        + " are in its wiki, so this account needs the permission View wiki there."))
                .map(answer -> answer.path("wiki_page"));
    }

    private String path() {
        return "/projects/" + project.key() + "/wiki/" + RedmineConfig.SETTINGS_PAGE + ".json";
    }
}
