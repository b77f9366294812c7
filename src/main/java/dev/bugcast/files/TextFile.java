package dev.bugcast.files;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a text file however it was saved. */
public final class TextFile {
    private TextFile() {}

    /** The text, with plain line feeds. Without {@code encoding}, bytes that are not Unicode are taken in the likeliest code page. */
    public static String read(Path file, int limitMegabytes, @Nullable Charset encoding) {
        return Text.of(Source.of(file, bytes(file, limitMegabytes)), encoding).content();
    }

    /** The same for a file's bytes that came from elsewhere. */
    public static String decode(String name, byte[] bytes) {
        return Text.of(Source.of(Path.of(name), bytes), null).content();
    }

    static byte[] bytes(Path file, int limitMegabytes) {
        size(file, limitMegabytes);
        // A pipe has no size, so the read is bounded too.
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((limitMegabytes << 20) + 1);
            checkSize(file, bytes.length, limitMegabytes);
            return bytes;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static long size(Path file, int limitMegabytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder, not a file.");
        }
        try {
            return checkSize(file, Files.size(file), limitMegabytes);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static long checkSize(Path file, long bytes, int limitMegabytes) {
        if (bytes > (long) limitMegabytes << 20) {
            throw new BadInputException(file + " is larger than the limit of " + limitMegabytes + " MB.");
        }
        return bytes;
    }

    static BadInputException unreadable(Path file, IOException e) {
        if (e instanceof NoSuchFileException) {
            return new BadInputException(file + " does not exist.", e);
        }
        return new BadInputException(
                file + " cannot be read: "
                        + (e instanceof AccessDeniedException ? "permission denied." : e.getMessage()),
                e);
    }
}
