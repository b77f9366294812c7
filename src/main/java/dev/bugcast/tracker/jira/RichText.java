package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comment or description, in which users' text is only ever text. */
record RichText(List<Block> blocks) {
    /** A part that stands on its own lines. */
    sealed interface Block {}

    /** One line: a bold lead, which may be empty, and plain text. */
    record Line(String lead, String text) implements Block {}

    /**
     * A line that names issues, whose title and status Jira then shows to each reader who may see them.
     *
     * @param pieces every second one is a key
     * @param pages the address of an issue, up to its key
     */
    record Referring(String lead, List<String> pieces, URI pages) implements Block {}

    /** Details, which Cloud folds away. Data Center cannot, and sets them below a rule. */
    record Fold(RichText details) implements Block {}

    /** A line that is one link. */
    record Link(String text, URI target) implements Block {}

    /** An attached picture. Cloud can show it only by its media id. */
    record Picture(String fileName, @Nullable String mediaId) implements Block {}

    JsonNode body(boolean cloud) {
        return cloud ? Adf.of(this) : TextNode.valueOf(WikiMarkup.of(this));
    }
}
