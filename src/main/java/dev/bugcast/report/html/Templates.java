package dev.bugcast.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.DefaultCollector;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.bugcast.Spelling;
import dev.bugcast.report.Words;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Base64;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.StringUtils;

/**
 * Fills the HTML and XML templates, which escape every value and read records and their methods by name. A section is
 * drawn once for an {@link Optional} that is present. Null shows as a dash, a constant as its word, a fraction to five
 * digits and a picture as Base64.
 */
final class Templates {
    private static final Mustache.Compiler COMPILER = Mustache.compiler()
            .withLoader(name -> resource(name + ".html"))
            .nullValue("-")
            .withFormatter(Templates::format)
            .withCollector(new DefaultCollector() {
                @Override
                public Iterator<?> toIterator(Object value) {
                    return value instanceof Optional<?> some ? some.stream().iterator() : super.toIterator(value);
                }
            });
    private static final Map<String, Mustache.Lambda> HELPERS = Map.of(
            "capital",
            (text, out) -> out.write(StringUtils.capitalize(text.execute())),
            "printable",
            (text, out) -> out.write(Words.printable(text.execute())));
    private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

    private Templates() {}

    static String render(String template, Object values) {
        return fill(COMPILED.computeIfAbsent(template, COMPILER::loadTemplate), values);
    }

    /** XML cannot hold every character, even escaped. */
    static String renderXml(String template, Object values) {
        return fill(COMPILER.compile(resource(template + ".xml")), values)
                .replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n]]", " ");
    }

    private static String fill(Template template, Object values) {
        StringWriter page = new StringWriter();
        template.execute(values, HELPERS, page);
        return page.toString();
    }

    private static String format(Object value) {
        if (value instanceof byte[] png) {
            return Base64.getEncoder().encodeToString(png);
        }
        if (value instanceof Enum<?> constant) {
            return Spelling.word(constant);
        }
        return value instanceof Double fraction ? Words.number(fraction) : value.toString();
    }

    private static Reader resource(String name) {
        return new InputStreamReader(requireNonNull(Templates.class.getResourceAsStream(name)), UTF_8);
    }
}
