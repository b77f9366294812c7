package dev.bugcast.files.internal.export;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the words in a header say of its column, where the header as a whole is no tracker's. */
enum HeaderWords {
    DATE("date|day|time|when|datum|fecha|data|jour|дата|日期|时间|時間|日|일자|날짜|일시"),
    FILED(
            "report\\w*|creat\\w*|submi\\w*|rais\\w*|log|logged|filed|enter\\w*|entry|regist\\w*|record\\w*|gemeldet|melde\\w*|erstell\\w*|erfass\\w*|création|signalé\\w*|creación|criação|созда\\w*"
                    + "|提交|创建|报告|提出|录入|登记|起票|報告|登録|作成|등록|보고"),
    FOUND(
            "found|detect\\w*|discover\\w*|identif\\w*|observ\\w*|occur\\w*|affect\\w*|gefunden|descubr\\w*|detec\\w*|обнаруж\\w*|发现|发生|影响|発見|発生|検出|발견|발생"),
    OPENED("open\\w*|start\\w*|begin|ouvert\\w*|apertura|abertura|开始|開始"),
    FIXED(
            "fix\\w*|resol\\w*|solved|repair\\w*|correct\\w*|correc\\w*|correç\\w*|soluci\\w*|behoben|gelöst|исправ\\w*|решен\\w*|修复|解决|修正|解決|対応完了|해결|조치"),
    CLOSED(
            "clos\\w*|end|ended|finish\\w*|complet\\w*|done|geschlossen|erledigt|fermé\\w*|clôture|cierre|fechamento|закры\\w*|关闭|完成|结束|完了|終了|クローズ|종료|완료"),
    PLANNED("due|target|plan\\w*|expect\\w*|deadline|eta|estimat\\w*|milestone|fällig|计划|预计|期限|予定|예정"),
    CHANGED("updat\\w*|modif\\w*|chang\\w*|last|edit\\w*|geändert|更新|修改|수정"),
    /** Other days in a bug's life. */
    LATER("assign\\w*|verif\\w*|retest\\w*|reopen\\w*|review\\w*|releas\\w*|deploy\\w*|export\\w*|view\\w*|验证|確認"),
    PERSON("by|who|von|par|por|人|者|자"),
    REPORTER("reporter|tester|author|originator|submitter|finder|melder|测试人"),
    ASSIGNEE("assign\\w*|owner|developer|responsible|bearbeiter|负责|处理人|指派|担当|담당"),
    SEVERITY("severity|sev|criticality|impact|schweregrad|严重|重要度|深刻度|심각도"),
    PRIORITY("priority|prio|优先|優先|우선"),
    STATUS("status|state|estado|statut|статус|состояние|状态|狀態|状態|状況|ステータス|상태"),
    VERSION("release|version|versión|versão|versione|версия|milestone|版本|バージョン|버전"),
    COMPONENT("module|component|area|subsystem|modul|模块|モジュール|모듈"),
    LABEL("labels?|tags?|summary|title|subject"),
    KEY("id|no|nr|number|key|ref|编号|序号|番号|번호");

    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|_");

    private final Pattern words;

    /** Chinese, Japanese and Korean put no space between words. */
    HeaderWords(String alternatives) {
        words = Pattern.compile(
                Stream.of(alternatives.split("\\|", -1))
                        .map(word -> word.charAt(0) >= 'ぁ' ? word : "\\b" + word + "\\b")
                        .collect(Collectors.joining("|")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
    }

    boolean in(String header) {
        return words.matcher(CAMEL_HUMP.matcher(header).replaceAll(" ")).find();
    }
}
