package dev.bugcast.tracker.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A comment or description, in which users' text is only ever text.
 *
 * @param memo to be carried unseen, where the tracker has no properties
 */
public record Message(List<Block> blocks, @Nullable JsonNode memo) {
    /** A part that stands on its own lines. The text of these records goes into the markers of comments, so their names must stay. */
    public sealed interface Block {}

    /** One line: a bold lead, which may be empty, and plain text. */
    public record Line(String lead, String text) implements Block {}

    /** A line that is one link. */
    public record Link(String text, URI target) implements Block {}

    /** An attached picture, with the id that shows it where its name is not enough. */
    public record Picture(String fileName, @Nullable String mediaId) implements Block {}
}
