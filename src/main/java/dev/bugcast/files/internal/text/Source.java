package dev.bugcast.files.internal.text;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A file's bytes, which can be read from the start any number of times. Only a pipe's are held in memory. */
public final class Source {
    /** For what must be held in memory whole. */
    static final int WHOLE_MEGABYTES = 200;

    /** For a table, which is read a row at a time. */
    private static final int STREAMED_MEGABYTES = 1000;

    private final Path file;
    private final long size;
    private final byte @Nullable [] held;

    private Source(Path file, long size, byte @Nullable [] held) {
        this.file = file;
        this.size = size;
        this.held = held;
    }

    public static Source of(Path file) {
        return Files.isRegularFile(file)
                ? new Source(file, FileBytes.size(file, STREAMED_MEGABYTES), null)
                : of(file, FileBytes.bytes(file, WHOLE_MEGABYTES));
    }

    public static Source of(Path name, byte[] bytes) {
        return new Source(name, bytes.length, bytes);
    }

    Path file() {
        return file;
    }

    long size() {
        return size;
    }

    public byte[] whole() {
        return held == null ? FileBytes.bytes(file, WHOLE_MEGABYTES) : held;
    }

    /** Fewer at the end. The file is open only during the call, so a reader that stops early has nothing to close. */
    public byte[] read(long from, int most) {
        byte[] part = new byte[(int) Math.max(0, Math.min(most, size - from))];
        if (held != null) {
            System.arraycopy(held, (int) from, part, 0, part.length);
            return part;
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            if (channel.size() != size) {
                throw new BadInputException(file + " changed while it was being read. Wait until it has been saved.");
            }
            IOUtils.readFully(channel.position(from), ByteBuffer.wrap(part));
            return part;
        } catch (IOException e) {
            throw FileBytes.unreadable(file, e);
        }
    }
}
