package dev.bugcast.files;

import dev.bugcast.files.table.Source;
import dev.bugcast.files.table.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a text file however it was saved. */
public final class TextFile {
    private TextFile() {}

    /**
     * The text, with plain line feeds. Without {@code encoding}, bytes that are not Unicode are taken in the likeliest
     * code page.
     */
    public static String read(Path file, int limitMegabytes, @Nullable Charset encoding) {
        return Text.of(Source.of(file, Source.bytes(file, limitMegabytes)), encoding)
                .content();
    }

    /** The same for a file's bytes that came from elsewhere. */
    public static String decode(String name, byte[] bytes) {
        return Text.of(Source.of(Path.of(name), bytes), null).content();
    }
}
