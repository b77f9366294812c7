package dev.bugcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IORunnable;

/**
 * Writes output files atomically. Each is written to a temporary folder beside its target, and then renamed over it.
 */
public final class OutputFile {
    /** The most symbolic links to follow. Linux has the same limit, and reports a longer chain as a loop. */
    private static final int MOST_LINKS = 40;

    private OutputFile() {}

    /** Throws if the path is a folder or read-only, or its folder cannot be made or written to. Creates nothing. */
    public static void check(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " cannot be written: " + file.toAbsolutePath() + " is a folder.");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new BadInputException(file + " cannot be written: " + file.toAbsolutePath() + " is read-only.");
        }
        if (isStream(file)) {
            return;
        }
        Path folder = requireNonNull(target(file).getParent());
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            String fault = Files.isDirectory(folder) ? " is read-only." : " is not a folder.";
            throw new BadInputException(file + " cannot be written: " + folder + fault);
        }
    }

    public static void write(Path file, String text) {
        write(Map.of(file, text));
    }

    /** For files that belong together: none is replaced until all of them are written. */
    public static void write(Map<Path, String> texts) {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            texts.forEach((file, text) -> attempt(file, () -> {
                if (isStream(file)) {
                    Files.write(file, text.getBytes(UTF_8));
                } else {
                    Path draft = newDraft(target(file));
                    drafts.put(file, draft);
                    fill(draft, file, text);
                }
            }));
            drafts.forEach((file, draft) ->
                    attempt(file, () -> Files.move(draft, target(file), StandardCopyOption.ATOMIC_MOVE)));
        } finally {
            drafts.values()
                    .forEach(draft -> FileUtils.deleteQuietly(
                            requireNonNull(draft.getParent()).toFile()));
        }
    }

    /** Whether the path is a device or a pipe, which is written directly and never replaced. */
    private static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    /** Resolves symbolic links, so that the link stays and the file that it leads to is replaced. */
    private static Path target(Path file) {
        Path target = file.toAbsolutePath();
        try {
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MOST_LINKS) {
                    throw new BadInputException(file + " cannot be written: it is a link that leads in a circle.");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
        return target;
    }

    /**
     * A path for the draft, in a new temporary folder. A temporary file would not get a new file's default permissions.
     */
    private static Path newDraft(Path target) throws IOException {
        Path folder = requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return Files.createTempDirectory(folder, ".bugcast-").resolve("draft");
    }

    private static void fill(Path draft, Path replaced, String text) throws IOException {
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            out.write(text.getBytes(UTF_8));
            out.getFD().sync();
        }
        PosixFileAttributeView old = Files.getFileAttributeView(replaced, PosixFileAttributeView.class);
        if (old != null && Files.exists(replaced)) {
            Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
    }

    private static void attempt(Path file, IORunnable step) {
        try {
            step.run();
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static OperationException failure(Path file, IOException e) {
        String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
        String kind = e.getClass().getSimpleName().replace("Exception", "");
        return new OperationException(
                file + " cannot be written (" + requireNonNullElse(reason, kind) + "), and was left as it was.", e);
    }
}
