package dev.bugcast.tracker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;

/**
 * Encodes the issue state as one Base64 word (deflated JSON), which a comment carries where no reader sees it. Comments
 * of released versions hold this form, so it must stay readable.
 */
public final class Memo {
    private static final String PREFIX = "bugcast-state-";

    /** Only the end of a text counts, where no user's words stand. */
    private static final Pattern AT_THE_END = Pattern.compile(PREFIX + "([A-Za-z0-9+/]++)(?:\\)| -->)?\\s*\\z");

    private static final int LONGEST = 1 << 16;

    private Memo() {}

    public static String of(JsonNode state) {
        try (InputStream packed = new DeflaterInputStream(
                new ByteArrayInputStream(Json.write(state).getBytes(UTF_8)))) {
            byte[] bytes = packed.readAllBytes();
            // Zeros at the end leave no padding and no sign, which Textile would take for the end of a sentence.
            return PREFIX + Base64.getEncoder().encodeToString(Arrays.copyOf(bytes, bytes.length / 3 * 3 + 3));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty where the text ends in none, or someone has damaged it. */
    static Optional<JsonNode> in(String text) {
        Matcher word = AT_THE_END.matcher(text);
        if (!word.find()) {
            return Optional.empty();
        }
        try (InputStream plain = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(word.group(1))))) {
            return Optional.of(Json.parse(plain.readNBytes(LONGEST))).filter(JsonNode::isObject);
        } catch (IOException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    /** People may write below the state in a description. */
    public static Optional<JsonNode> inDescription(String text) {
        int end = text.indexOf(" -->", Math.max(0, text.indexOf("<!-- " + PREFIX)));
        return in(text).or(() -> in(text.substring(0, Math.max(0, end))));
    }

    /** Of comments that stand oldest first. */
    public static Optional<JsonNode> newest(List<Board.Comment> comments) {
        return comments.stream().flatMap(comment -> in(comment.text()).stream()).reduce((older, newer) -> newer);
    }
}
