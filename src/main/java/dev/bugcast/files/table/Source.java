package dev.bugcast.files.table;

import dev.bugcast.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes, within a limit. They can be read from the start any number of times, and only a pipe's are held in
 * memory.
 */
public final class Source {
    /** For what must be held in memory whole. */
    public static final int WHOLE_MEGABYTES = 200;

    /** For a table, which is read a row at a time. */
    private static final int STREAMED_MEGABYTES = 1000;

    private static final int BLOCK_BYTES = 1 << 16;

    final Path file;
    private final long size;
    private final byte @Nullable [] held;

    private Source(Path file, long size, byte @Nullable [] held) {
        this.file = file;
        this.size = size;
        this.held = held;
    }

    public static Source of(Path file) {
        return Files.isRegularFile(file) ? onDisk(file, STREAMED_MEGABYTES) : of(file, bytes(file, WHOLE_MEGABYTES));
    }

    public static Source of(Path name, byte[] bytes) {
        return new Source(name, bytes.length, bytes);
    }

    private static Source onDisk(Path file, int limitMegabytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder, not a file.");
        }
        try {
            return new Source(file, Files.size(file), null).within(limitMegabytes);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static byte[] bytes(Path file, int limitMegabytes) {
        onDisk(file, limitMegabytes);
        // A pipe has no size, so the read is bounded too.
        try (InputStream in = Files.newInputStream(file)) {
            return of(file, in.readNBytes((limitMegabytes << 20) + 1))
                    .within(limitMegabytes)
                    .whole();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    Source within(int limitMegabytes) {
        if (size > (long) limitMegabytes << 20) {
            throw new BadInputException(file + " is larger than the limit of " + limitMegabytes + " MB.");
        }
        return this;
    }

    public byte[] whole() {
        return held == null ? bytes(file, WHOLE_MEGABYTES) : held;
    }

    /** From the start. It needs no closing, and throws only what {@link #read} does. */
    InputStream open() {
        return new BufferedInputStream(new Cursor(), BLOCK_BYTES);
    }

    private final class Cursor extends InputStream {
        private long position;

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) == IOUtils.EOF ? IOUtils.EOF : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int most) {
            if (position == size) {
                return IOUtils.EOF;
            }
            byte[] part = Source.this.read(position, most);
            System.arraycopy(part, 0, buffer, offset, part.length);
            position += part.length;
            return part.length;
        }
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
            throw unreadable(file, e);
        }
    }

    private static BadInputException unreadable(Path file, IOException e) {
        String reason = e instanceof AccessDeniedException ? "permission denied." : e.getMessage();
        return new BadInputException(
                file + (e instanceof NoSuchFileException ? " does not exist." : " cannot be read: " + reason), e);
    }
}
