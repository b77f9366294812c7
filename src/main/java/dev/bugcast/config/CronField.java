package dev.bugcast.config;

import dev.bugcast.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A cron field whose values have names. Quartz ignores a step after a name, and counts weekdays unlike Unix, so every list, range
 * and step is worked out here and passed on as plain names.
 *
 * @param first the number of the first name; where that is 0, the number after the last means the first again
 */
record CronField(String title, int first, List<String> names) {
    private static final Pattern RANGE = Pattern.compile("(\\*|\\w*)(?:-(\\w+))?(?:/(\\d{1,2}))?");
    /** Quartz's forms for the second Friday or the last one. */
    private static final Pattern NTH = Pattern.compile("(\\d{1,2}|[A-Z]{3})(#\\d|L)");

    String spelt(String field) {
        String text = field.toUpperCase(Locale.ROOT);
        Matcher nth = NTH.matcher(text);
        if (List.of("*", "?", "L").contains(text)) {
            return text;
        }
        if (nth.matches()) {
            return names.get(position(nth.group(1)) % names.size()) + nth.group(2);
        }
        return Stream.of(text.split(",", -1))
                .flatMapToInt(this::positions)
                .map(position -> position % names.size())
                .distinct()
                .sorted()
                .mapToObj(names::get)
                .collect(Collectors.joining(","));
    }

    private IntStream positions(String item) {
        Matcher range = RANGE.matcher(item);
        if (item.isEmpty() || !range.matches() || (range.group(3) != null && Integer.parseInt(range.group(3)) == 0)) {
            throw wrong(item);
        }
        boolean all = range.group(1).isEmpty() || range.group(1).equals("*");
        int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
        int from = all ? 0 : position(range.group(1));
        int open = all || range.group(3) != null ? Math.max(from, names.size() - 1) : from;
        int to = range.group(2) == null ? open : position(range.group(2));
        // A range such as FRI-MON goes round the end.
        int end = to < from ? to + names.size() : to;
        return IntStream.iterate(from, position -> position <= end, position -> position + step);
    }

    private int position(String value) {
        int position = value.matches("\\d{1,2}")
                ? Integer.parseInt(value) - first
                : names.indexOf(value.matches("[A-Z]{3,9}") ? value.substring(0, 3) : value);
        if (position < 0 || position > names.size() - first) {
            throw wrong(value);
        }
        return position;
    }

    private BadInputException wrong(String value) {
        return new BadInputException("\"" + value + "\" is no " + title + " of a cron schedule.");
    }
}
