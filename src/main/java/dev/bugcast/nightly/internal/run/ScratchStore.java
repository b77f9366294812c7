package dev.bugcast.nightly.internal.run;

import dev.bugcast.OperationException;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import dev.bugcast.store.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;

/** A store for one run whose flags read other issues than the project's settings do. The project's own store stays as it is. */
final class ScratchStore {
    private ScratchStore() {}

    static <T> T with(Sleeper sleeper, Function<Database, T> work) {
        try {
            Path folder = Files.createTempDirectory("bugcast-run");
            try {
                return work.apply(Database.open(new Secret("jdbc:sqlite:" + folder.resolve("scratch.db")), sleeper));
            } finally {
                PathUtils.deleteDirectory(folder);
            }
        } catch (IOException e) {
            throw new OperationException("These flags need a temporary folder: " + e.getMessage(), e);
        }
    }
}
