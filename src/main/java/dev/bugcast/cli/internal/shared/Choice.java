package dev.bugcast.cli.internal.shared;

import dev.bugcast.Spelling;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;

/** Turns a word on the command line into an enum constant: "least-squares" into LEAST_SQUARES. */
public abstract class Choice<E extends Enum<E>> implements CommandLine.ITypeConverter<E>, Iterable<String> {
    private final Map<String, E> byWord = new LinkedHashMap<>();

    public Choice(Class<E> type) {
        EnumSet.allOf(type).forEach(value -> byWord.put(Spelling.word(value), value));
    }

    @Override
    public E convert(String word) {
        E value = byWord.get(word.toLowerCase(Locale.ROOT));
        if (value == null) {
            throw new CommandLine.TypeConversionException(
                    "it cannot be \"" + word + "\"." + Spelling.suggest(word, byWord.keySet()));
        }
        return value;
    }

    @Override
    public Iterator<String> iterator() {
        return byWord.keySet().iterator();
    }
}
