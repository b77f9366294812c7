package dev.bugcast;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data sets that are kept beside the checkout, not in it. A test that needs one is skipped without them. */
public final class SharedData {
    private static final Path ROOT = Path.of("..", "shared");

    private SharedData() {}

    public static Path file(String relative) {
        Path file = ROOT.resolve(relative);
        assumeTrue(Files.exists(file), () -> "the public data sets are not here: " + file);
        return file;
    }
}
