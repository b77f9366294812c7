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
import java.util.stream.Stream;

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
            "Lowest|Very Low|Trivial|Cosmetic|Tweak|Text|Feature|Enhancement|Suggestion|Wishlist|Backlog|Nice to have|La plus basse|La más baja|Mais baixa"
                    + "|Najniższy|Niedrigste|Unwesentlich|Trywialny|Тривиальный|最低|建议|提示|가장 낮음");

    /** By name alone. One that means nothing stands between the top and the rest. */
    public static final Comparator<String> WORST_FIRST = Comparator.<String, SeverityLevel>comparing(
                    name -> of(name).orElse(CRITICAL))
            .thenComparing(name -> of(name).isEmpty())
            .thenComparing(Comparator.naturalOrder());

    private static final Map<String, SeverityLevel> BY_WORD = new HashMap<>();
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+");
    private static final Pattern NUMBER = Pattern.compile("(?:p|s|l|sev|severity|pri|prio|priority)?0?(\\d)[级級]?");
    private static final Set<String> FILLERS =
            Set.of("p", "s", "sev", "severity", "pri", "prio", "priority", "level", "bug", "issue");
    private static final Set<String> DENIALS = Set.of("no", "non", "not", "nicht", "kein", "pas");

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

    /** Empty for a name that says nothing. "2 - Critical" goes by its word, and "1 - High" by its number, but "1 - Low" counts upward. */
    public static Optional<SeverityLevel> of(String name) {
        List<String> words = words(name);
        Matcher number = NUMBER.matcher(words.isEmpty() ? "" : words.get(0));
        if (!number.matches()) {
            return ofWords(words);
        }
        SeverityLevel numbered = values()[Math.min(Integer.parseInt(number.group(1)), values().length - 1)];
        return Optional.of(ofWords(words.subList(1, words.size()))
                .filter(worded -> !numbered.isTop() || worded.compareTo(LOW) >= 0)
                .orElse(numbered));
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

    private static Optional<SeverityLevel> ofWords(List<String> words) {
        Optional<SeverityLevel> worst = words.stream()
                .flatMap(word -> Stream.ofNullable(BY_WORD.get(word)))
                .min(Comparator.naturalOrder());
        return Optional.ofNullable(BY_WORD.get(String.join("", words)))
                .or(() -> words.stream().anyMatch(DENIALS::contains)
                        ? worst.filter(SeverityLevel::isTop).map(denied -> LOW)
                        : worst);
    }

    static boolean meansTop(String name) {
        return of(name).filter(SeverityLevel::isTop).isPresent();
    }
}
