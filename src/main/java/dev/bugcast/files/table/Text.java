package dev.bugcast.files.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bugcast.BadInputException;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.CharacterFilterReader;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** A file's text. Every text that a user brings is decoded here. */
public record Text(Origin origin, Source source, Charset charset) {
    private static final Charset DEFAULT_CHARSET = Charset.forName("windows-1252");

    /** Larger than any one read, which would otherwise reach the filter and could come back with no letters. */
    private static final int BUFFERED_LETTERS = 1 << 16;

    public static Text of(Source source, @Nullable Charset given) {
        Charset charset = given == null ? detect(source) : given;
        boolean codePage = !charset.name().startsWith("UTF") && !charset.equals(US_ASCII);
        String format = codePage ? " in " + charset.name() : "";
        Origin origin = new Origin(source.file, "", format, "line", codePage && given == null, Origin.Extent.UNSAID);
        return new Text(origin, source, charset);
    }

    /** The library's ReaderFactory would detect afresh for each pass over the file, and not say what it found. */
    private static Charset detect(Source source) {
        return Optional.ofNullable(Uncheck.get(() -> UniversalDetector.detectCharset(source.open())))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .orElse(DEFAULT_CHARSET);
    }

    /** With plain line feeds, and with each accent joined to its letter. */
    static String normalized(String text) {
        return Normalizer.normalize(text.replace("\r\n", "\n").replace('\r', '\n'), Normalizer.Form.NFC);
    }

    public Text filled() {
        Reader reader = reader();
        if (IntStream.generate(() -> Uncheck.getAsInt(reader::read))
                .takeWhile(letter -> letter != IOUtils.EOF)
                .allMatch(Character::isWhitespace)) {
            throw new BadInputException(origin + " is empty.");
        }
        return this;
    }

    /** Throws for a larger file. */
    public Text within(int limitMegabytes) {
        source.within(limitMegabytes);
        return this;
    }

    public String start(int letters) {
        char[] start = new char[letters];
        return new String(start, 0, Uncheck.getAsInt(() -> IOUtils.read(reader(), start)));
    }

    public String content() {
        source.within(Source.WHOLE_MEGABYTES);
        return normalized(Uncheck.get(() -> IOUtils.toString(reader())).replace("\r\r\n", "\n"));
    }

    /** From the start, and not {@link #normalized}. It needs no closing. */
    public Reader reader() {
        return new BufferedReader(
                new CharacterFilterReader(new InputStreamReader(source.open(), charset), this::isMark),
                BUFFERED_LETTERS);
    }

    /** A byte-order mark, or DOS's end of file. Files that were joined have them in the middle too. */
    private boolean isMark(int letter) {
        if (letter == 0) {
            throw new BadInputException(source.file
                    + " is not a text file. If it is a workbook or an archive, save it as CSV. If it is UTF-16,"
                    + " save it as UTF-8 or add --encoding UTF-16LE.");
        }
        return letter == '\uFEFF' || letter == '\u001A';
    }
}
