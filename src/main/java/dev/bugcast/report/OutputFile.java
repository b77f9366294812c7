package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file that the user asked for. */
public final class OutputFile {
    private OutputFile() {}

    /** Throws if the file plainly cannot be written. It creates nothing. */
    public static void check(Path file) {
        Path existing = file.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        boolean itself = existing.equals(file.toAbsolutePath());
        if (Files.isDirectory(existing) == itself || !Files.isWritable(existing)) {
            String kind = itself ? " is a folder." : " is not a folder.";
            throw new BadInputException(
                    file + " cannot be written: " + existing + (Files.isWritable(existing) ? kind : " is read-only."));
        }
    }

    public static void write(Path file, String text) {
        try {
            Path folder = requireNonNullElse(file.toAbsolutePath().getParent(), file);
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new BadInputException(
                    file + " cannot be written (" + e.getClass().getSimpleName().replace("Exception", "") + ": "
                            + e.getMessage() + ").",
                    e);
        }
    }
}
