package dev.bugcast.files;

import dev.bugcast.BadInputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file's text, with plain line feeds. Every text that a user brings is decoded here. */
record Text(Origin origin, String content) {
    static Text of(Path file, byte[] bytes, @Nullable Charset given) {
        Optional<Charset> known = Optional.ofNullable(given).or(() -> Encodings.detect(bytes));
        Charset charset = known.orElse(Encodings.WESTERN);
        String text = new String(bytes, charset);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(
                    file + " is not a text file. If it is a workbook or an archive, save it as CSV.");
        }
        String unix = text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        String format = charset.name().startsWith("UTF") ? "" : " in " + charset.name();
        return new Text(
                new Origin(file, "", format, "line", known.isEmpty()), Normalizer.normalize(unix, Normalizer.Form.NFC));
    }

    Text filled() {
        if (content.isBlank()) {
            throw new BadInputException(origin + " is empty.");
        }
        return this;
    }
}
