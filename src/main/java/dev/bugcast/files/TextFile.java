package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Reads a text file however it was saved. Every file that a user brings is decoded here. */
public final class TextFile {
    /** Zero bytes among the first few show UTF-16 that was saved without a byte-order mark. */
    private static final int SNIFFED_BYTES = 200;

    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL_EUROPEAN = Charset.forName("windows-1250");

    private TextFile() {}

    /** The text, with plain line feeds. Without {@code encoding}, bytes that are not Unicode are taken as a Windows code page. */
    public static String read(Path file, int limitMegabytes, @Nullable Charset encoding) {
        byte[] bytes = bytes(file, limitMegabytes);
        String text = new String(bytes, encoding == null ? detect(bytes) : encoding);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(
                    file + " is not a text file. If it is a workbook or an archive, save it as CSV.");
        }
        String unix = text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return Normalizer.normalize(unix, Normalizer.Form.NFC);
    }

    private static byte[] bytes(Path file, int limitMegabytes) {
        int limit = limitMegabytes << 20;
        try {
            if (Files.isDirectory(file)) {
                throw new BadInputException(file + " is a folder, not a file.");
            }
            if (Files.size(file) <= limit) {
                // A pipe has no size, so the read is bounded too.
                try (InputStream in = Files.newInputStream(file)) {
                    byte[] bytes = in.readNBytes(limit + 1);
                    if (bytes.length <= limit) {
                        return bytes;
                    }
                }
            }
            throw new BadInputException(file + " is larger than the limit of " + limitMegabytes + " MB.");
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + " does not exist.", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(file + " cannot be read: permission denied.", e);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static Charset detect(byte[] bytes) {
        for (ByteOrderMark mark : MARKS) {
            if (bytes.length >= mark.length()
                    && Arrays.equals(bytes, 0, mark.length(), mark.getBytes(), 0, mark.length())) {
                return Charset.forName(mark.getCharsetName());
            }
        }
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > sniffed / 3) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException notUnicode) {
            // Of the header languages that we read, only Polish is saved in another code page.
            return new String(bytes, CENTRAL_EUROPEAN).contains("zgłoszenia") ? CENTRAL_EUROPEAN : WESTERN;
        }
    }
}
