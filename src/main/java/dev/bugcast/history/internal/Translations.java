package dev.bugcast.history.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The English names of the values that Jira translates, and that Bugcast's defaults depend on. */
public final class Translations {
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Map<String, String> ENGLISH = new HashMap<>();

    static {
        add(
                "Bug",
                "Bogue",
                "Error",
                "Erro",
                "Errore",
                "Błąd",
                "Błąd w programie",
                "Fehler",
                "Anomalie",
                "Errores",
                "Defeito",
                "Баг",
                "Ошибка",
                "버그",
                "결함",
                "バグ",
                "缺陷",
                "故障",
                "错误");
        add("Task", "Tâche", "Tarea", "Tarefa", "Zadanie", "Aufgabe", "Attività", "Задача", "タスク", "任务", "작업");
        add("Critical", "Critique", "Crítica", "Crítico", "Krytyczny", "Kritisch");
        add("Duplicate", "Doublon", "Duplicado", "Duplicada", "Duplikat", "Duplicato", "Дубликат", "중복", "重複", "重复");
        add(
                "Cannot Reproduce",
                "Impossible à reproduire",
                "No se puede reproducir",
                "Não é possível reproduzir",
                "Nie można odtworzyć",
                "Nicht reproduzierbar",
                "Не воспроизводится",
                "Не удается воспроизвести",
                "재현 불가");
    }

    private Translations() {}

    /** The English name, or the given one where none is known. */
    public static String english(String name) {
        return ENGLISH.getOrDefault(plain(name), name);
    }

    /** A name without case, accents, spaces or punctuation, so that spellings of it compare equal. */
    public static String plain(String name) {
        if (StringUtils.isAsciiPrintable(name) && StringUtils.isAlphanumeric(name)) {
            return name.toLowerCase(Locale.ROOT);
        }
        return NOT_ALPHANUMERIC
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    private static void add(String english, String... translations) {
        ENGLISH.put(plain(english), english);
        for (String translation : translations) {
            ENGLISH.put(plain(translation), english);
        }
    }
}
