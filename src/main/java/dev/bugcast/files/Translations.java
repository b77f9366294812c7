package dev.bugcast.files;

import java.util.HashMap;
import java.util.Map;

/** The English names of the values that Jira translates in an export and that Bugcast's defaults depend on. */
final class Translations {
    private static final Map<String, String> ENGLISH = new HashMap<>();

    static {
        add("Bug", "Bogue", "Error", "Erro", "Errore", "Błąd", "Błąd w programie", "Fehler");
        add("Duplicate", "Doublon", "Duplicado", "Duplicada", "Duplikat", "Duplicato");
        add(
                "Cannot Reproduce",
                "Impossible à reproduire",
                "No se puede reproducir",
                "Não é possível reproduzir",
                "Nie można odtworzyć",
                "Nicht reproduzierbar");
    }

    private Translations() {}

    /** The English name, or the given one where none is known. */
    static String english(String name) {
        return ENGLISH.getOrDefault(Table.plain(name), name);
    }

    private static void add(String english, String... translations) {
        ENGLISH.put(Table.plain(english), english);
        for (String translation : translations) {
            ENGLISH.put(Table.plain(translation), english);
        }
    }
}
