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
        return Text.of(file, bytes(file, limitMegabytes), encoding).content();
    }

    /** The same for a file's bytes that came from elsewhere. */
    public static String decode(String name, byte[] bytes) {
        return Text.of(Path.of(name), bytes, null).content();
    }

    static byte[] bytes(Path file, int limitMegabytes) {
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
}
