package dev.bugcast.files.internal.export;

import dev.bugcast.BadInputException;
import dev.bugcast.files.internal.table.Table;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a Jira export that matter, under the names that Jira gives them in each language. */
public enum ExportColumn {
    KEY(
            "Issue key",
            "Key",
            "Work item key",
            "Clé de ticket",
            "Clé",
            "Clave de incidencia",
            "Clave",
            "Chave da item",
            "Chave do item",
            "Chave",
            "Klucz zgłoszenia",
            "Vorgangsschlüssel",
            "Schlüssel",
            "Chiave ticket",
            "Ключ проблемы",
            "Ключ задачи",
            "Ключ запроса",
            "Ключ",
            "이슈 키",
            "키",
            "課題キー",
            "问题关键字",
            "事务密钥"),
    ID(
            "Issue id",
            "Work item id",
            "ID de ticket",
            "ID de la incidencia",
            "ID da item",
            "ID do item",
            "Id. zgłoszenia",
            "Vorgangs-ID",
            "ID ticket",
            "Идентификатор проблемы",
            "Идентификатор задачи",
            "이슈 ID",
            "課題 ID",
            "问题ID"),
    TYPE(
            "Issue Type",
            "Work type",
            "Work item type",
            "Type de ticket",
            "Tipo de Incidencia",
            "Tipo de item",
            "Typ zgłoszenia",
            "Vorgangstyp",
            "Tipo ticket",
            "Тип задачи",
            "Тип запроса",
            "Тип проблемы",
            "이슈 유형",
            "課題タイプ",
            "问题类型",
            "事务类型"),
    PRIORITY(
            "Priority",
            "Priorité",
            "Prioridad",
            "Prioridade",
            "Priorytet",
            "Priorität",
            "Priorità",
            "Приоритет",
            "우선순위",
            "優先度",
            "优先级"),
    /** Where there is a priority too, {@link SeverityColumn} chooses between them. */
    SEVERITY(
            "Severity",
            "bug_severity",
            "Sev",
            "Schweregrad",
            "Auswirkung",
            "Sévérité",
            "Gravité",
            "Severidad",
            "Gravedad",
            "Gravidade",
            "Severidade",
            "Gravità",
            "Серьезность",
            "심각도",
            "重要度",
            "深刻度",
            "严重程度",
            "严重性"),
    RESOLUTION(
            "Resolution",
            "Résolution",
            "Resolución",
            "Resolução",
            "Rozwiązanie",
            "Lösung",
            "Risoluzione",
            "Решение",
            "Резолюция",
            "해결",
            "해결책",
            "解決状況",
            "解决结果"),
    ASSIGNEE(
            "Assignee",
            "Personne assignée",
            "Responsable",
            "Persona asignada",
            "Responsável",
            "Osoba przypisana",
            "Bearbeiter",
            "Zugewiesene Person",
            "Assegnatario",
            "Исполнитель",
            "담당자",
            "担当者",
            "经办人"),
    ASSIGNEE_ID(
            "Assignee Id",
            "ID de la personne assignée",
            "ID de la persona asignada",
            "ID do responsável",
            "Identyfikator osoby przypisanej",
            "ID der zugewiesenen Person"),
    REPORTER(
            "Reporter",
            "Rapporteur",
            "Informador",
            "Relator",
            "Osoba zgłaszająca",
            "Autor",
            "Richiedente",
            "Автор",
            "보고자",
            "報告者",
            "报告人"),
    REPORTER_ID(
            "Reporter Id",
            "ID du rapporteur",
            "ID del informador",
            "ID do relator",
            "Identyfikator osoby zgłaszającej",
            "Autor-ID"),
    CREATED(
            "Created",
            "Création",
            "Creada",
            "Creado",
            "Criado",
            "Utworzono",
            "Erstellt",
            "Creati",
            "Создано",
            "Создан",
            "Дата создания",
            "만듦",
            "생성일",
            "作成日",
            "创建日期",
            "已创建"),
    UPDATED(
            "Updated",
            "Mise à jour",
            "Actualizada",
            "Atualizado",
            "Atualizado(a)",
            "Zaktualizowano",
            "Aktualisiert",
            "Aggiornato",
            "Обновлено",
            "Обновлен",
            "업데이트됨",
            "변경일",
            "更新日",
            "已更新"),
    RESOLVED(
            "Resolved",
            "Résolue",
            "Résolu",
            "Resuelta",
            "Resuelto",
            "Resolvido",
            "Rozwiązano",
            "Rozwiązane",
            "Erledigt",
            "Gelöst",
            "Risolti",
            "Дата решения",
            "Решено",
            "해결됨",
            "해결일",
            "解決日",
            "已解决"),
    AFFECTS(
            "Affects Version/s",
            "Affects Version",
            "Affecte la/les version(s)",
            "Versions affectées",
            "Versiones afectadas",
            "Versión(es) afectada(s)",
            "Versões afetadas",
            "Dotyczy wersji",
            "Betrifft Version(en)",
            "Versioni interessate",
            "Затронутые версии",
            "Затронуты версии",
            "영향받는 버전",
            "영향을 받는 버전",
            "影響バージョン",
            "影响版本"),
    FIX(
            "Fix Version/s",
            "Fix Version",
            "Versions corrigées",
            "Versiones corregidas",
            "Versión(es) correctora(s)",
            "Versões corrigidas",
            "Wersje poprawki",
            "Lösungsversion(en)",
            "Versioni di correzione",
            "Исправить в версиях",
            "Версии исправления",
            "수정 버전",
            "修正バージョン",
            "修复的版本"),
    COMPONENT(
            "Component/s",
            "Component",
            "Composants",
            "Composant(s)",
            "Componentes",
            "Componente(s)",
            "Komponenty",
            "Komponenten",
            "Komponente(n)",
            "Componenti",
            "Компоненты",
            "컴포넌트",
            "구성 요소",
            "コンポーネント",
            "模块"),
    COMMENT(
            "Comment",
            "Comments",
            "Commentaire",
            "Comentario",
            "Comentar",
            "Comentário",
            "Komentarz",
            "Kommentar",
            "Commento",
            "Комментарий",
            "댓글"),
    WORKLOG(
            "Log Work",
            "Consigner le travail",
            "Registrar trabajo",
            "Registro de trabalho",
            "Rejestruj pracę",
            "Arbeit protokollieren"),
    STATUS("Status", "État", "Statut", "Estado", "Stato", "Статус", "상태", "ステータス", "状态"),
    STATUS_CATEGORY(
            "Status Category", "Statuskategorie", "Catégorie d'état", "Categoría de estado", "Категория статуса"),
    /** Read only where they stand in for a type or a severity. */
    LABELS("Labels"),
    /** Where a bug is marked as found in production: the labels, unless the settings name another column. */
    PRODUCTION(
            "Labels",
            "Tags",
            "Stichwörter",
            "Étiquettes",
            "Etiquetas",
            "Rótulos",
            "Categorias",
            "Etykiety",
            "Etichette",
            "Метки",
            "레이블",
            "ラベル",
            "标签"),
    /** Only a report from the file shows it. */
    TITLE(
            "Summary",
            "Title",
            "Subject",
            "short_desc",
            "Résumé",
            "Resumen",
            "Resumo",
            "Zusammenfassung",
            "Titel",
            "Thema",
            "Podsumowanie",
            "Riepilogo",
            "Тема",
            "요약",
            "要約",
            "件名",
            "題名",
            "概要",
            "标题"),
    /** The day on which an issue was given up, where a tracker keeps that apart. */
    CANCELLED("Cancelled"),
    /** An issue's history as JSON, which only a saved answer of Jira's API has. */
    CHANGELOG("Saved changelog");

    /** The names that {@code --column} takes. */
    static final Map<String, ExportColumn> ROLES = Map.ofEntries(
            Map.entry("key", KEY),
            Map.entry("type", TYPE),
            Map.entry("labels", LABELS),
            Map.entry("severity", PRIORITY),
            Map.entry("status", STATUS),
            Map.entry("resolution", RESOLUTION),
            Map.entry("reporter", REPORTER),
            Map.entry("assignee", ASSIGNEE),
            Map.entry("created", CREATED),
            Map.entry("updated", UPDATED),
            Map.entry("resolved", RESOLVED),
            Map.entry("cancelled", CANCELLED),
            Map.entry("release", AFFECTS),
            Map.entry("fix-version", FIX),
            Map.entry("component", COMPONENT));

    /** Jira's JSON and HTML name a field by its id, whatever the language. */
    public static final Map<String, ExportColumn> BY_FIELD_ID = Map.ofEntries(
            Map.entry("issuekey", KEY),
            Map.entry("summary", TITLE),
            Map.entry("issuetype", TYPE),
            Map.entry("priority", PRIORITY),
            Map.entry("status", STATUS),
            Map.entry("resolution", RESOLUTION),
            Map.entry("assignee", ASSIGNEE),
            Map.entry("reporter", REPORTER),
            Map.entry("created", CREATED),
            Map.entry("updated", UPDATED),
            Map.entry("resolutiondate", RESOLVED),
            Map.entry("versions", AFFECTS),
            Map.entry("fixVersions", FIX),
            Map.entry("components", COMPONENT),
            Map.entry("labels", PRODUCTION));

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
    private final Set<String> names;

    ExportColumn(String... spellings) {
        title = spellings[0];
        names = Stream.of(spellings).map(Table::plain).collect(Collectors.toUnmodifiableSet());
    }

    public static ExportColumn ofRole(String role) {
        ExportColumn column = ROLES.get(role.toLowerCase(Locale.ROOT));
        if (column == null) {
            throw new BadInputException("--column knows no role \"" + role + "\". The roles are "
                    + String.join(", ", new TreeSet<>(ROLES.keySet())) + ".");
        }
        return column;
    }

    public String title() {
        return title;
    }

    /** In {@link Table#plain} form. */
    Set<String> names() {
        return names;
    }
}
