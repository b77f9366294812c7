package dev.bugcast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;

/** Lookup tables that are read from resource files. Each line is a name, " = ", and values separated by "|". */
public enum Tables {
    WORDS,
    WEIGHTS;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final Map<String, List<String>> lists = new LinkedHashMap<>();

    Tables() {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(" = ")
                .setQuote(null)
                .setCommentMarker('#')
                .get();
        URL file = requireNonNull(Tables.class.getResource(name().toLowerCase(Locale.ROOT) + ".txt"));
        try (CSVParser lines = CSVParser.parse(file, UTF_8, format)) {
            for (CSVRecord line : lines) {
                lists.computeIfAbsent(line.get(0), unused -> new ArrayList<>())
                        .addAll(List.of(StringUtils.split(line.get(1), '|')));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The values of all lines with this name. */
    public List<String> list(String name) {
        return List.copyOf(requireNonNull(lists.get(name), name));
    }

    /** The lists whose names start with a prefix, under the rest of their names. */
    public Map<String, List<String>> under(String prefix) {
        Map<String, List<String>> found = new LinkedHashMap<>();
        lists.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .forEach(name -> found.put(name.substring(prefix.length()), list(name)));
        return found;
    }
}
