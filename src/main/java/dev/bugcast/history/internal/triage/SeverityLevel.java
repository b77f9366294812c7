package dev.bugcast.history.internal.triage;

import dev.bugcast.history.internal.Translations;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a severity's name means by itself, whatever scale it belongs to. The worst comes first. */
public enum SeverityLevel {
    // Jira's and Redmine's own names in their languages, and the words that teams add.
    BLOCKER(
            "Blocker|Blockers|Blocking|Block|Showstopper|Show Stopper|Stopper|Immediate|Highest|Very High|Fatal|Emergency|Catastrophic"
                    + "|Bloquant|Bloquante|Bloqueante|Bloqueador|Bloqueadora|Bloccante|Blokujący|Blockierend|Блокирующий|Блокер|La plus élevée|La más alta|Mais alta"
                    + "|Najwyższy|Höchste|Sehr hoch|Muy alta|Наивысший|Самый высокий|最高|致命|致命的|阻塞|阻断|ブロッカー|가장 높음|최상"
                    + "|Azonnal|Berehalakoa|Derhal|Imediata|Imediato|Imediate|Immediata|Immédiat|Immédiate|Inmediata|Kohe vaja|Natychmiastowy|Neatidėliotinas|Neposredno"
                    + "|Odmah|Okamžitá|Omedelbar|Omgående|Onmiddellijk|Segera|Sofort|Takojšnje ukrepanje|Tūlītēja|Təxirsiz|Välitön|Άμεση|Веднага|Веднаш"
                    + "|Негайний|Немедленный|Непосредно|Нэн даруй|מידית|بی‌درنگ|طارئ الآن|ด่วนมาก|今すぐ|急|立刻|즉시"),
    CRITICAL(
            "Critical|Crit|Urgent|Severe|Grave|Crash|Critique|Crítica|Crítico|Kritisch|Krytyczny|Критический|Критичный|严重|嚴重|クリティカル|緊急|심각"
                    + "|Acil|Akut|Brådskande|Dringend|Haster|Hitan|Hitno|Khẩn cấp|Kiireellinen|Larria|Penting|Pilny|Skubus|Steidzama|Sürgős|Täna vaja|Təcili"
                    + "|Urgente|Urgentna|Urgentno|Urgentní|Urgjente|Urxente|Επείγον|Итно|Нэн яаралтай|Спешен|Срочный|Терміновий|Хитно|דחופה|طارئ|فوری|เร่งด่วน|急いで|紧急|速|긴급"),
    HIGH(
            "High|Major|Important|Serious|Deferred Blocker|Majeur|Majeure|Élevé|Élevée|Haute|Mayor|Maior|Importante|Schwer|Schwerwiegend|Poważny|Значительный|Серьезный|重要|主要|주요"
                    + "|Alta|Alto|Altua|Augsta|Aukštas|Cao|E lartë|Haut|Hoch|Hoog|Hög|Høj|Høy|Korkea|Magas|Pakiline|Tinggi|Visok|Visoka|Vysoká|Wysoki|Yüksek|Yüksək|Mare"
                    + "|Υψηλή|Висок|Високий|Высокий|Өндөр|גבוהה|زیاد|عالي|สูง|高|高め|높음"),
    MEDIUM(
            "Medium|Med|Normal|Moderate|Average|Important Longterm|Moyen|Moyenne|Media|Medio|Mittel|Średni|Средний|Обычный|中|一般|중간"
                    + "|Bình thường|Normaal|Normaali|Normala|Normalan|Normale|Normalny|Normalus|Normálna|Normální|Običajna|Redovan|Tavaline|Κανονική"
                    + "|Нормалан|Нормален|Нормальний|Нормальный|Хэвийн|רגילה|عادي|معمولی|ปกติ|普通|正常|通常|보통"),
    LOW(
            "Low|Minor|Nonblocking|Noncritical|Mineur|Mineure|Faible|Basse|Menor|Bajo|Baixo|Gering|Drobny|Незначительный|次要|轻微|軽微"
                    + "|Aega on|Alacsony|Aşağı|Baixa|Baja|Bas|Bassa|Baxua|Düşük|E ulët|Laag|Lav|Låg|Matala|Niedrig|Niski|Nizak|Nizka|Rendah|Thấp|Zema|Mică|Žemas"
                    + "|Χαμηλή|Бага|Низак|Низкий|Низок|Низький|Нисък|נמוכה|قليل|کم|ต่ำ|低|低め|낮음"),
    LOWEST(
            "Lowest|Very Low|Trivial|Cosmetic|Tweak|Text|Feature|Feature Request|Enhancement|Suggestion|Wishlist|Backlog|Nice to have|La plus basse|La más baja|Mais baixa"
                    + "|Najniższy|Niedrigste|Unwesentlich|Trywialny|Тривиальный|最低|建议|提示|가장 낮음");

    /** By name alone. One that means nothing stands between the top and the rest. */
    public static final Comparator<String> WORST_FIRST = Comparator.<String, SeverityLevel>comparing(
                    name -> of(name).orElse(CRITICAL))
            .thenComparing(name -> of(name).isEmpty())
            .thenComparing(Comparator.naturalOrder());

    private static final Map<String, SeverityLevel> BY_WORD = new HashMap<>();
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+");
    private static final Pattern NUMBER = Pattern.compile("(?:p|s|l|sev|severity|pri|prio|priority)?0?(\\d)[级級]?");
    private static final Pattern FIELD = Pattern.compile(
            "(?iu)(?!.*\\b(?:previous|old|original|initial)\\b)(?:.*[\\W_])?(?:severity|sev|criticality|schweregrad|sévérité|gravité|severidade?|gravedad|gravidade|gravità|серь[её]зность|심각도|重要度|深刻度|严重程度|严重性)(?:\\W+level)?\\W*");
    private static final Set<String> FILLERS =
            Set.of("p", "s", "sev", "severity", "pri", "prio", "priority", "level", "bug", "issue");
    private static final Pattern DENIED = Pattern.compile("(?:.* )?(?:no|non|not|nicht|kein|pas)(?: an?)?");

    /** What trackers show where nobody has set a severity. */
    private static final Set<String> NOT_SET = Set.of(
            "",
            "none",
            "no",
            "na",
            "tbd",
            "unset",
            "notset",
            "unknown",
            "undefined",
            "undecided",
            "unspecified",
            "unassigned",
            "unprioritized",
            "unprioritised",
            "notprioritized",
            "untriaged",
            "triage",
            "needstriage",
            "awaitingmoreevidence");

    static {
        for (SeverityLevel level : values()) {
            Stream.of(level.spellings.split("\\|", -1))
                    .forEach(word -> BY_WORD.putIfAbsent(Translations.plain(word), level));
        }
    }

    private final String spellings;

    SeverityLevel(String spellings) {
        this.spellings = spellings;
    }

    public boolean isTop() {
        return compareTo(CRITICAL) <= 0;
    }

    /**
     * Empty for a name that says nothing. The first number or word that ranks decides, and a denial binds only the next word. Some scales
     * count upward, so a number with nothing but a level's name after it, as in "1 - Low" or "4 - Critical", goes by the name.
     */
    public static Optional<SeverityLevel> of(String name) {
        List<String> words = words(name);
        for (int i = 0; i < words.size(); i++) {
            Matcher number = NUMBER.matcher(words.get(i));
            if (number.matches() && (i == 0 || !Character.isDigit(words.get(i).charAt(0)))) {
                SeverityLevel numbered = values()[Math.min(Integer.parseInt(number.group(1)), values().length - 1)];
                return Optional.ofNullable(BY_WORD.get(String.join("", words.subList(i + 1, words.size()))))
                        .filter(worded -> !numbered.isTop() || worded.compareTo(LOW) >= 0)
                        .or(() -> Optional.of(numbered));
            }
            Optional<SeverityLevel> level = startingAt(words, i);
            boolean denied =
                    DENIED.matcher(String.join(" ", words.subList(0, i))).matches();
            if (level.isPresent() && (!denied || level.get().isTop())) {
                return denied ? Optional.of(LOW) : level;
            }
        }
        return Optional.empty();
    }

    /** Whether the name only says that there is no severity, as "Undefined" and "No priority" do. */
    static boolean isNotSet(String name) {
        return NOT_SET.contains(String.join("", words(name)));
    }

    /** Without case, accents, pictures, and words such as "priority" that any name may carry. */
    static List<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .map(Translations::plain)
                .filter(word -> !word.isEmpty() && !FILLERS.contains(word))
                .toList();
    }

    /** The longest phrase wins. "Feature" is Mantis's lowest severity, but "Feature broken" is none. */
    private static Optional<SeverityLevel> startingAt(List<String> words, int first) {
        return IntStream.iterate(words.size(), end -> end > first, end -> end - 1)
                .mapToObj(end -> String.join("", words.subList(first, end)))
                .filter(phrase ->
                        words.size() == 1 || !Set.of("feature", "text").contains(phrase))
                .flatMap(phrase -> Stream.ofNullable(BY_WORD.get(phrase)))
                .findFirst();
    }

    /** Whether a field or a column of this name holds severities, as "Bug Severity" does and "Severity justification" does not. */
    public static boolean isFieldName(String name) {
        return FIELD.matcher(name).matches();
    }

    public static boolean meansTop(String name) {
        return of(name).filter(SeverityLevel::isTop).isPresent();
    }

    /** The worst that is a top severity; null if none is. */
    public static @Nullable String worstOf(Stream<String> names) {
        return names.filter(SeverityLevel::meansTop).min(WORST_FIRST).orElse(null);
    }
}
