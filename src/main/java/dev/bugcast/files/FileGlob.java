package dev.bugcast.files;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the files that a path with wildcards names. */
public final class FileGlob {
    private static final String WILDCARDS = "*?[{";

    private FileGlob() {}

    /**
     * The matching files, in the order of their names. A path with no wildcard, or that exists as written, is itself.
     *
     * @param pattern an absolute path, in which {@code **} crosses folders
     * @throws BadInputException if no file matches
     */
    public static List<Path> files(String pattern) {
        Path whole = Path.of(pattern);
        if (!StringUtils.containsAny(pattern, WILDCARDS) || Files.exists(whole)) {
            return List.of(whole);
        }
        Path folder = whole;
        while (!Files.isDirectory(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        Path base = folder;
        Path rest = whole.subpath(base.getNameCount(), whole.getNameCount());
        int depth = rest.toString().contains("**") ? Integer.MAX_VALUE : rest.getNameCount();
        try (Stream<Path> all = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
            // As in a shell, "**/" also stands for no folder at all.
            PathMatcher matcher = whole.getFileSystem()
                    .getPathMatcher("glob:" + rest.toString().replace("**/", "{**/,}"));
            List<Path> files = all.filter(file ->
                            matcher.matches(base.relativize(file)) && Files.isRegularFile(file) && !isHidden(file))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException("No file matches " + pattern + ".");
            }
            return files;
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new BadInputException(pattern + " cannot be searched: " + e.getMessage(), e);
        }
    }

    /** Excel keeps a lock file, whose name starts with ~$, beside an open workbook. */
    private static boolean isHidden(Path file) {
        return String.valueOf(file.getFileName()).matches("(\\.|~\\$).*");
    }
}
