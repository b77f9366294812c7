package dev.bugcast.history.internal;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What trackers' words for a status or a resolution mean. */
public final class Statuses {
    private static final Set<String> OPEN = plain(
            "Open|Opened|New|To Do|Backlog|Triage|Active|In Progress|Indeterminate|In Review|Reopened|Assigned|Confirmed"
                    + "|Unconfirmed|Acknowledged|Feedback|Submitted|Unresolved|Offen|Neu|Zu erledigen|In Arbeit|In Bearbeitung|Nicht erledigt|Ouvert|Nouveau|À faire|En cours"
                    + "|Non résolu|Abierta|Abierto|Nueva|Por hacer|En curso|Sin resolver|Aberto|Aberta|Novo|Nova|Reaberto|Em andamento|Não resolvido|Aperto|Otwarte|Nowy"
                    + "|Открыт|Открыта|Новая|Сделать|К выполнению|В работе|Не решен|Нет решения|열림|해야 할 일|진행 중|미해결|未対応|処理中|新規|進行中|未解決|新建|待办|未解决");
    private static final Set<String> DONE = plain(
            "Done|Closed|Resolved|Fixed|Verified|Complete|Completed|Released|Won't Fix|Won't Do|Obsolete|Incomplete|Archived"
                    + "|Fertig|Erledigt|Geschlossen|Gelöst|Behoben|Terminé|Terminée|Terminé(e)|Fermé|Fermée|Résolu|Résolue|Finalizada|Finalizado|Listo|Hecho|Cerrada|Cerrado|Resuelta|Resuelto"
                    + "|Concluído|Concluída|Fechado|Fechada|Resolvido|Resolvida|Chiuso|Risolto|Completato|Gotowe|Zamknięte|Zamknięty|Rozwiązane|Rozwiązany"
                    + "|Готово|Выполнено|Закрыт|Закрыта|Закрыто|Решен|Решена|Решено|Исправлена|완료|종료|닫힘|해결됨|完了|終了|解決|解決済み|処理済み|クローズ|完成|已完成|已关闭|已解决|关闭"
                    + "|Canceled|Cancelled");

    private static final Set<String> REOPENED = plain(
            "Reopened|Reopen|Erneut geöffnet|Wiedereröffnet|Rouvert|Réouvert|Reabierta|Reabierto|Reaberto|Reaberta|Riaperto|Переоткрыт|Переоткрыта|다시 열림|再オープン|重新打开");

    /** Other trackers' words for the resolutions that Bugcast rejects by default. */
    private static final Map<String, Set<String>> REJECTIONS = Map.of(
            "Duplicate", plain("Duplicate|Duplicated|Doppelt|Дубликат|重複"),
            "Invalid",
                    plain(
                            "Invalid|Not Planned|Rejected|Removed|Abgewiesen|Rejeté|Rechazada|Rejeitada|Отклонена|却下|無効|已拒绝"),
            "Cannot Reproduce",
                    plain(
                            "Cannot Reproduce|Can't Reproduce|Unable to Reproduce|WORKSFORME|Incapaz de reproduzir|再現しない"),
            "Not a Bug", plain("Not a Bug|No change required|Não é um caso"),
            "Works as Designed", plain("Works as Designed|As Designed|By Design"));

    private static final Map<String, Meaning> SEEN = new ConcurrentHashMap<>();

    private record Meaning(boolean open, boolean closed, String resolution) {}

    private Statuses() {}

    /** As a resolution, such a word means that there is none. So does Bugzilla's "---". */
    public static boolean isOpen(String word) {
        return meaning(word).open();
    }

    /** Such an issue is open, even where the workflow has left its old resolution on it. */
    public static boolean isReopened(String word) {
        return REOPENED.contains(Translations.plain(word));
    }

    public static boolean isClosed(String word) {
        return meaning(word).closed();
    }

    /** Jira's name for a resolution that rejects a bug; otherwise the word itself. */
    public static String asResolution(String word) {
        return meaning(word).resolution();
    }

    private static Meaning meaning(String word) {
        return SEEN.computeIfAbsent(word, unused -> {
            String plain = Translations.plain(Translations.english(word));
            Optional<String> rejection = REJECTIONS.entrySet().stream()
                    .filter(entry -> entry.getValue().contains(plain))
                    .map(Map.Entry::getKey)
                    .findFirst();
            return new Meaning(
                    OPEN.contains(plain) || REOPENED.contains(plain) || word.matches("-+"),
                    DONE.contains(plain) || rejection.isPresent(),
                    rejection.orElse(word));
        });
    }

    private static Set<String> plain(String words) {
        return Stream.of(words.split("\\|")).map(Translations::plain).collect(Collectors.toSet());
    }
}
