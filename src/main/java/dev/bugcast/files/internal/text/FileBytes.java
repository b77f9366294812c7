package dev.bugcast.files.internal.text;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file within a limit, and says plainly why one cannot be read. */
public final class FileBytes {
    private FileBytes() {}

    public static byte[] bytes(Path file, int limitMegabytes) {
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

    public static long size(Path file, int limitMegabytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder, not a file.");
        }
        try {
            return checkSize(file, Files.size(file), limitMegabytes);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static long checkSize(Path file, long bytes, int limitMegabytes) {
        if (bytes > (long) limitMegabytes << 20) {
            throw new BadInputException(file + " is larger than the limit of " + limitMegabytes + " MB.");
        }
        return bytes;
    }

    public static BadInputException unreadable(Path file, IOException e) {
        if (e instanceof NoSuchFileException) {
            return new BadInputException(file + " does not exist.", e);
        }
        return new BadInputException(
                file + " cannot be read: "
                        + (e instanceof AccessDeniedException ? "permission denied." : e.getMessage()),
                e);
    }
}
