package dev.bugcast.sandbox;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a large site's last search, so that paging through a million issues does not scan them all for each page. */
final class SearchMemory {
    private static final int LARGE = 20_000;
    private static final Pattern BY_ID = Pattern.compile("(?s)(.*?)(?: AND id > (\\d{1,18}))?( ORDER BY id ASC)");

    private String jql = "";
    private List<Ticket> matches = List.of();
    private long[] ids = {};

    void forget() {
        jql = "";
    }

    List<Ticket> recall(String wanted, int issues, Function<String, List<Ticket>> search) {
        Matcher parts = BY_ID.matcher(wanted);
        if (issues < LARGE
                || !parts.matches()
                || wanted.toLowerCase(Locale.ROOT).contains(" or ")) {
            return search.apply(wanted);
        }
        if (!jql.equals(parts.group(1))) {
            matches = search.apply(parts.group(1) + parts.group(3));
            ids = matches.stream().mapToLong(ticket -> ticket.id).toArray();
            jql = parts.group(1);
        }
        int at = Arrays.binarySearch(ids, parts.group(2) == null ? 0 : Long.parseLong(parts.group(2)));
        return matches.subList(Math.abs(at + 1), matches.size());
    }
}
