package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.ProjectHistory;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A comment or description, in which users' text is only ever text.
 *
 * @param memo to be carried unseen, where the tracker has no properties
 */
public record Message(List<Block> blocks, @Nullable JsonNode memo) {
    /** A part that stands on its own lines. The text of these records goes into the markers of comments. */
    public sealed interface Block {}

    /**
     * One line: a bold lead, which may be empty, and plain text.
     *
     * @param keys of the issues that the text names, where it is to refer to them in the tracker's own way
     */
    public record Line(String lead, String text, Set<String> keys) implements Block {
        private static final Pattern KEY =
                Pattern.compile("(?<![\\w#-])(?:#|" + ProjectHistory.KEY_FORM + "-)\\d+(?![\\w-])");

        public Line {
            keys = KEY.matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .filter(keys::contains)
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        public Line(String lead, String text) {
            this(lead, text, Set.of());
        }

        /** The text in pieces, of which every second one is a key. */
        public List<String> pieces() {
            return List.of(KEY.matcher(text.replace('\0', ' '))
                    .replaceAll(key -> keys.contains(key.group()) ? "\0$0\0" : "$0")
                    .split("\0", -1));
        }
    }

    /** The details, which are folded away where the tracker can fold. */
    public record Fold(List<Block> blocks) implements Block {
        public static final String TITLE = "Details";
    }

    /** A line that is one link. */
    public record Link(String text, URI target) implements Block {}

    /** An attached picture, with the id that shows it where its name is not enough. */
    public record Picture(String fileName, @Nullable String mediaId) implements Block {}
}
