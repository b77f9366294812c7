package dev.bugcast.files.internal.table;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Month names and their abbreviations, in the languages whose exports Bugcast reads. */
final class MonthNames {
    /** The shortest beginnings that tell a month: English, French, Spanish, Portuguese, Polish, German, Italian, Dutch, Russian. */
    private static final List<List<String>> BEGINNINGS = List.of(
            List.of("jan", "ene", "sty", "gen", "янв"),
            List.of("feb", "fev", "lut", "фев"),
            List.of("mar", "mrz", "mrt", "maa", "мар"),
            List.of("apr", "avr", "abr", "kwi", "апр"),
            List.of("may", "mai", "maj", "mag", "mei", "маи", "мая"),
            List.of("jun", "juin", "cze", "giu", "июн"),
            List.of("jul", "juil", "lip", "lug", "июл"),
            List.of("aug", "aou", "ago", "sie", "авг"),
            List.of("sep", "set", "wrz", "сен"),
            List.of("oct", "out", "paz", "okt", "ott", "окт"),
            List.of("nov", "lis", "ноя"),
            List.of("dec", "dic", "dez", "gru", "дек"));

    private static final Map<String, Integer> SEEN = new ConcurrentHashMap<>();

    private MonthNames() {}

    /** From 1 to 12, or 0 for a word that is no month. */
    static int number(String word) {
        return SEEN.computeIfAbsent(word, MonthNames::lookUp);
    }

    private static int lookUp(String word) {
        String plain = Table.plain(word);
        for (int month = 0; month < BEGINNINGS.size(); month++) {
            if (BEGINNINGS.get(month).stream().anyMatch(plain::startsWith)) {
                return month + 1;
            }
        }
        return 0;
    }
}
