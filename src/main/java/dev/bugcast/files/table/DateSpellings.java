package dev.bugcast.files.table;

import java.time.Instant;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Rewrites the rarer ways to spell a date into those that {@link DateText} reads. */
final class DateSpellings {
    private static final int LONGEST = 100;
    private static final List<String> CHINESE_MONTHS =
            List.of("一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二");
    private static final Map<String, String> ZONES = Map.of(
            "EST", "-05", "EDT", "-04", "CDT", "-05", "MST", "-07", "MDT", "-06", "PST", "-08", "PDT", "-07", "CET",
            "+01", "CEST", "+02", "JST", "+09");

    private static final List<Map.Entry<Pattern, Function<MatchResult, String>>> RULES = List.of(
            rule("^\\d{13}$", millis -> "" + Instant.ofEpochMilli(Long.parseLong(millis.group()))),
            // JavaScript: Wed Apr 23 2025 16:45:00 GMT+0000 (GMT)
            rule("^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]* | \\([^()]*\\)$|(?:GMT|UTC)(?=[+-]\\d)| ?г\\.", match -> ""),
            rule("(\\d{4}) ?[年년] ?(\\d{1,2}) ?[月월] ?(\\d{1,2}) ?[日일] ?", match -> "$1-$2-$3 "),
            rule("(?<=/)(\\d{1,2}|[一二三四五六七八九十]{1,2}) ?[月월]", match -> month(match.group(1))),
            rule("(오전|午前|上午|오후|午後|下午) ?(\\d[\\d:]+)", match -> "$2 $1"),
            rule("오전|午前|上午", match -> "AM"),
            rule("오후|午後|下午", match -> "PM"),
            rule("(?<=\\d)\\.(?= \\d+:|$)", match -> ""),
            rule("(?<= )[A-Z]{3,4}$", zone -> ZONES.getOrDefault(zone.group(), zone.group())));

    private DateSpellings() {}

    static String plain(String text) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return "";
        }
        String plain = text;
        for (Map.Entry<Pattern, Function<MatchResult, String>> rule : RULES) {
            plain = rule.getKey().matcher(plain).replaceAll(rule.getValue());
        }
        return plain.strip();
    }

    private static Map.Entry<Pattern, Function<MatchResult, String>> rule(
            String pattern, Function<MatchResult, String> replacement) {
        return Map.entry(Pattern.compile(pattern), replacement);
    }

    /** By name, since that settles the order of day and month. */
    private static String month(String number) {
        int month = Character.isDigit(number.charAt(0)) ? Integer.parseInt(number) : CHINESE_MONTHS.indexOf(number) + 1;
        return month >= 1 && month <= 12 ? Month.of(month).name() : "?";
    }
}
