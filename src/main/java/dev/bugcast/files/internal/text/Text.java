package dev.bugcast.files.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.BadInputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A file's text, with plain line feeds. Every text that a user brings is decoded here, a piece at a time. */
public record Text(Origin origin, Source source, Charset charset) {
    private static final int PIECE_BYTES = 1 << 16;

    public static Text of(Source source, @Nullable Charset given) {
        Optional<Charset> known = Optional.ofNullable(given).or(() -> Encodings.detect(source));
        Charset charset = known.orElse(Encodings.WESTERN);
        String format = charset.name().startsWith("UTF") ? "" : " in " + charset.name();
        return new Text(
                new Origin(source.file, "", format, "line", known.isEmpty(), Origin.Extent.UNSAID), source, charset);
    }

    public Text filled() {
        if (pieces().allMatch(String::isBlank)) {
            throw new BadInputException(origin + " is empty.");
        }
        return this;
    }

    public String start(int letters) {
        return StringUtils.left(pieces().findFirst().orElse(""), letters);
    }

    public String content() {
        source.within(Source.WHOLE_MEGABYTES);
        return pieces().collect(Collectors.joining());
    }

    /** They need no closing. */
    public Stream<String> pieces() {
        return Stream.generate(new Pieces()::next).takeWhile(Objects::nonNull);
    }

    private final class Pieces {
        private final CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        private long position;
        private String carried = "";

        /** Null at the end. A piece ends only before a letter that no line end or accent reaches across. */
        @Nullable
        String next() {
            if (position >= source.size) {
                return null;
            }
            ByteBuffer bytes = ByteBuffer.wrap(source.read(position, PIECE_BYTES));
            boolean last = position + bytes.limit() >= source.size;
            CharBuffer letters = CharBuffer.allocate(2 * bytes.limit());
            decoder.decode(bytes, letters, last);
            position += bytes.position();
            String text = carried + letters.flip();
            int end = text.length();
            while (!last && end > 0 && (end == text.length() || text.charAt(end) < ' ' || text.charAt(end) > '~')) {
                end--;
            }
            // Without one, nothing is carried, so that a piece stays small.
            end = end == 0 ? text.length() : end;
            carried = text.substring(end);
            return cleaned(text.substring(0, end));
        }

        private String cleaned(String text) {
            if (text.indexOf('\0') >= 0) {
                throw new BadInputException(
                        source.file + " is not a text file. If it is a workbook or an archive, save it as CSV.");
            }
            String unix = text.replace("\uFEFF", "")
                    .replace("\u001A", "")
                    .replace("\r\r\n", "\n")
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
            // Plain ASCII shows far sooner by its length in bytes than to the normaliser.
            return unix.getBytes(UTF_8).length == unix.length()
                    ? unix
                    : Normalizer.normalize(unix, Normalizer.Form.NFC);
        }
    }
}
