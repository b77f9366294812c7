package dev.bugcast.files;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Month names and their abbreviations, in the languages whose exports Bugcast reads. */
final class MonthNames {
    /** The shortest beginnings that tell a month: English, French, Spanish, Portuguese, Polish, German, Italian, Dutch. */
    private static final List<List<String>> BEGINNINGS = List.of(
            List.of("jan", "ene", "sty", "gen"),
            List.of("feb", "fev", "lut"),
            List.of("mar", "mrz", "mrt", "maa"),
            List.of("apr", "avr", "abr", "kwi"),
            List.of("may", "mai", "maj", "mag", "mei"),
            List.of("jun", "juin", "cze", "giu"),
            List.of("jul", "juil", "lip", "lug"),
            List.of("aug", "aou", "ago", "sie"),
            List.of("sep", "set", "wrz"),
            List.of("oct", "out", "paz", "okt", "ott"),
            List.of("nov", "lis"),
            List.of("dec", "dic", "dez", "gru"));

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
