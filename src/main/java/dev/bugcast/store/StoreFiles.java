package dev.bugcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files of an SQLite store. It holds people's names, so they are for their owner alone. */
record StoreFiles(Path file) {
    private static final Logger LOG = LoggerFactory.getLogger(StoreFiles.class);

    /** SQLite makes each of these with the permissions of the database. */
    private static final List<String> JOURNALS = List.of("-journal", "-wal", "-shm");

    private static final Set<PosixFilePermission> OWNER_ALL = PosixFilePermissions.fromString("rwx------");
    private static final Set<PosixFilePermission> OWNER_READ_WRITE = PosixFilePermissions.fromString("rw-------");

    /** Makes an empty file that is private from the start, with any missing folders. One that exists is not opened. */
    static void create(Path file) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder, with(OWNER_ALL, file));
        }
        try {
            Files.createFile(file, with(OWNER_READ_WRITE, file));
        } catch (FileAlreadyExistsException usual) {
            // Another run may have made it a moment ago.
        }
    }

    private static FileAttribute<?>[] with(Set<PosixFilePermission> permissions, Path file) {
        return hasPermissions(file)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions)}
                : new FileAttribute<?>[0];
    }

    /** On Windows, a file has the access list of its folder. */
    private static boolean hasPermissions(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    Path lock(String what) {
        return locks().resolve(URLEncoder.encode(what, UTF_8));
    }

    private Path locks() {
        return Path.of(file + ".locks");
    }

    /** The database and its journals, whether or not they exist. */
    List<Path> withJournals() {
        return Stream.concat(Stream.of(""), JOURNALS.stream())
                .map(ending -> Path.of(file + ending))
                .toList();
    }

    /** For a store from an earlier version or a backup. It still opens where only another user could do this. */
    void makePrivate() {
        if (!hasPermissions(file)) {
            return;
        }
        try {
            // The journals lie beside the file that a link leads to.
            List<Path> all = new ArrayList<>(new StoreFiles(file.toRealPath()).withJournals());
            if (Files.isDirectory(locks())) {
                all.add(locks());
                try (Stream<Path> each = Files.list(locks())) {
                    each.forEach(all::add);
                }
            }
            for (Path each : all) {
                keepForOwner(each);
            }
        } catch (IOException e) {
            LOG.warn(
                    "The store {} holds people's names, and could not be made private ({})."
                            + " As its owner, run chmod go= on it.",
                    file,
                    e.getMessage());
        }
    }

    private static void keepForOwner(Path file) throws IOException {
        try {
            Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(file);
            if (permissions.retainAll(OWNER_ALL)) {
                Files.setPosixFilePermissions(file, permissions);
            }
        } catch (NoSuchFileException usual) {
            // A journal lasts only as long as its transaction.
        }
    }
}
