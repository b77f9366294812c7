package dev.bugcast.history.names;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.ReleaseCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a version's name says by itself. Only {@link ReleaseCalendar} reads one, since the project's other versions have
 * a say too.
 *
 * @param product the words in front of a dotted number; of an unnumbered name, all its letters
 * @param numbers five, with zeros for those that the name leaves out. The last is a hotfix's
 * @param suffix what follows the number, unless that means final or a hotfix
 */
public record VersionName(Kind kind, String product, List<Integer> numbers, String suffix) {
    public static final String OTHER = "other";
    private static final int PLACES = 5;
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
    /** A spreadsheet takes 2.5 for a number, and in many countries saves it as 2,5. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("^(\\d+),(\\d+)$");

    /** A month and its year, as in 10.2025. */
    private static final Pattern MONTH_FIRST = Pattern.compile("(?<![\\d.])(0?[1-9]|1[0-2])\\.(20\\d\\d)(?![\\d.])");

    private static final Pattern SERIES = Pattern.compile("(?<![\\d.])(\\d{1,9})\\.(\\d{1,9})");

    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final String LEAD =
            "v|ver|version|versión|versão|versione|wersja|версия|релиз|版本|バージョン|r|rel|releases?"
                    + "|milestone|tag|build|hotfix|patch";
    private static final String PREVIEW =
            "alpha|beta|rc|cr|m|pre|preview|ea|dev|snapshot|nightly|canary|uat|sit|qa|staging|test";
    private static final String HOTFIX =
            "sp|service.?pack|patch|hot.?fix|hf|(?:bug)?fix|update|post|cu|fp|mr|[up](?=\\d)";
    private static final Pattern DOTTED =
            Pattern.compile("(?s)(.*?)(\\d{1,9}(?:(?:\\.\\d{1,9}){1,4}|(?=\\.[x*](?![a-z]))))(.*)");
    /** A year is no version's number, and nor is the start of "2 weeks". */
    private static final Pattern WHOLE = Pattern.compile("(?s)((?:(?:" + LEAD + ")\\W*)*)(\\d{1,3})(|[\\W_]*(?:"
            + PREVIEW + "|" + HOTFIX + "|final|ga|lts)(?![a-z]).*)");

    private static final Pattern CALENDAR =
            Pattern.compile("(?:19|20)\\d\\d\\.\\d\\d\\.\\d\\d|\\b(?:sprint|iteration)\\b.*\\d");
    private static final Pattern HOTFIX_NUMBER =
            Pattern.compile("[\\W_]*(?:" + HOTFIX + ")(?![a-z])[\\W_]*(\\d{1,9})?");
    private static final Pattern FINAL = Pattern.compile("(?s)\\+.*|(?:[\\W_]|final|ga|release|stable|lts|rtm)*+");
    private static final Pattern WILDCARD = Pattern.compile("\\.[x*](?![a-z])");
    private static final Pattern LEAD_WORD = Pattern.compile(LEAD);
    private static final Pattern PREVIEW_WORD = Pattern.compile("(?<![a-z])(?:" + PREVIEW + ")(?![a-z])");

    public static final Comparator<VersionName> ORDER =
            (one, other) -> Arrays.compare(one.numbers.toArray(Integer[]::new), other.numbers.toArray(Integer[]::new));

    /** The form of a name. {@code WORDS} and {@code SEQUENCE} count as unnumbered. */
    public enum Kind {
        /** Such as "nightly". */
        WORDS,
        /** Such as "Sprint 41" or a date, which has an order only among its like. */
        SEQUENCE,
        /** Such as "v17". */
        WHOLE,
        DOTTED,
        /** Such as "2.4.x". */
        WILDCARD
    }

    public static VersionName of(String name) {
        String dotted =
                DECIMAL_COMMA.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceFirst("$1.$2");
        String text = MONTH_FIRST.matcher(dotted).replaceFirst("$2.$1");
        Matcher whole = WHOLE.matcher(text);
        Matcher parts = whole.matches() ? whole : DOTTED.matcher(text);
        if (!parts.matches() || CALENDAR.matcher(text).find()) {
            return new VersionName(
                    DIGITS.matcher(text).find() ? Kind.SEQUENCE : Kind.WORDS,
                    Translations.plain(DIGITS.matcher(text).replaceAll("")),
                    numbers(text),
                    "");
        }
        List<Integer> numbers = numbers(parts.group(2));
        Matcher hotfix = HOTFIX_NUMBER.matcher(parts.group(3));
        String rest = parts.group(3);
        if (hotfix.lookingAt()) {
            numbers.set(PLACES - 1, Integer.valueOf(requireNonNullElse(hotfix.group(1), "1")));
            rest = rest.substring(hotfix.end());
        }
        Map<Boolean, String> front = GAP.splitAsStream(parts.group(1))
                .filter(word -> !LEAD_WORD.matcher(word).matches())
                .collect(Collectors.partitioningBy(PREVIEW_WORD.asMatchPredicate(), Collectors.joining()));
        return new VersionName(
                WILDCARD.matcher(rest).lookingAt() ? Kind.WILDCARD : (whole.matches() ? Kind.WHOLE : Kind.DOTTED),
                front.getOrDefault(false, ""),
                numbers,
                front.getOrDefault(true, "") + (FINAL.matcher(rest).matches() ? "" : rest));
    }

    private static List<Integer> numbers(String text) {
        List<Integer> numbers = new ArrayList<>();
        DIGITS.matcher(text).results().limit(PLACES).forEach(digits -> numbers.add(Integer.valueOf(digits.group())));
        numbers.addAll(Collections.nCopies(PLACES - numbers.size(), 0));
        return numbers;
    }

    /** Whether a name looks like a release's, and not like a nightly build's or a candidate's. */
    public static boolean isOfARelease(String name) {
        return of(name).isNumbered() && of(name).suffix().isEmpty();
    }

    public boolean isNumbered() {
        return kind != Kind.WORDS && kind != Kind.SEQUENCE;
    }

    public boolean hasOrder() {
        return kind != Kind.WORDS;
    }

    /** Whether it follows the first release of its series, as 2.4.1 and "2.4 Hotfix 1" do. */
    public boolean isPointRelease() {
        return isNumbered() && numbers.stream().skip(2).anyMatch(number -> number > 0);
    }

    /** Such as 3.0. */
    public boolean isMajor() {
        return kind == Kind.DOTTED && numbers.get(1) == 0 && !isPointRelease();
    }

    /** By the numbers alone. */
    public boolean isAbove(VersionName other) {
        return ORDER.compare(this, other) > 0;
    }

    /** Whether their numbers say which comes first. */
    public boolean isComparableWith(VersionName other) {
        return hasOrder() && other.hasOrder() && isNumbered() == other.isNumbered() && product.equals(other.product);
    }

    public boolean isOfSeries(VersionName other) {
        return isNumbered() && isComparableWith(other) && numbers.subList(0, 2).equals(other.numbers.subList(0, 2));
    }

    /** Its first two numbers. */
    List<Integer> series() {
        return numbers.subList(0, 2);
    }

    /**
     * Whether a name has this version's series anywhere in it, as "2.5.117" and "iOS 17.4, build 2.5" have that of 2.5.
     */
    public boolean hasItsSeriesIn(String name) {
        VersionName read = of(name);
        return isNumbered()
                && ((read.isNumbered() && read.series().equals(series()))
                        || SERIES.matcher(name)
                                .results()
                                .anyMatch(pair ->
                                        numbers(pair.group()).subList(0, 2).equals(series())));
    }

    /** For a name whose words in front are a code name. */
    public VersionName withoutProduct() {
        return new VersionName(kind, "", numbers, suffix);
    }

    /** Whether both are one release, or candidates of it. */
    public boolean isSameAs(VersionName other) {
        return isOfSeries(other) && numbers.equals(other.numbers);
    }

    /** A key for grouping by suffix: the suffix itself if it is empty or a preview's, and otherwise {@link #OTHER}. */
    public String sortOfSuffix() {
        return suffix.isEmpty() || PREVIEW_WORD.matcher(suffix).find() ? suffix : OTHER;
    }
}
