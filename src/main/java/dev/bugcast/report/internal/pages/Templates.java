package dev.bugcast.report.internal.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import dev.bugcast.Spelling;
import dev.bugcast.report.Summary;
import dev.bugcast.report.internal.words.CheckLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Fills the HTML templates, which escape every value. */
public final class Templates {
    private Templates() {}

    /** A check's line is coloured by its mark. */
    public static Map<String, String> line(Summary.Line line) {
        String state = Stream.of(CheckLine.State.values())
                .filter(each -> line.label().startsWith(each.mark()))
                .map(Spelling::word)
                .findFirst()
                .orElse("");
        return Map.of("label", line.label(), "text", StringUtils.capitalize(line.text()), "state", state);
    }

    public static String base64(byte[] png) {
        return Base64.getEncoder().encodeToString(png);
    }

    public static String render(String template, Map<String, ?> values) {
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name)))
                .compile(resource(template))
                .execute(values);
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Templates.class.getResourceAsStream(name + ".html"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
