package dev.bugcast.store;

import dev.bugcast.OperationException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;

/** SQLite's driver unpacks its native library into the temporary folder, and hides the cause when that fails. */
final class SqliteLibrary {
    /** About the size of the library. */
    private static final int PROBE_BYTES = 2 << 20;

    private SqliteLibrary() {}

    static void load() {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            String folder = System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"));
            throw new OperationException(
                    "SQLite's library cannot be loaded from the temporary folder " + folder + ": "
                            + faultOf(Path.of(folder))
                            + ". Mend that, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                    e);
        }
    }

    /** Writes a file as the driver did, to learn the cause. */
    private static String faultOf(Path folder) {
        if (!Files.isDirectory(folder)) {
            return "it does not exist";
        }
        try {
            Path probe = Files.createTempFile(folder, "bugcast", null);
            try {
                Files.write(probe, new byte[PROBE_BYTES]);
            } finally {
                Files.delete(probe);
            }
            return "it may be mounted with noexec, or the driver has no library for this platform";
        } catch (AccessDeniedException e) {
            return "this user may not write to it";
        } catch (IOException e) {
            return "writing to it fails (" + e.getMessage() + ")";
        }
    }
}
