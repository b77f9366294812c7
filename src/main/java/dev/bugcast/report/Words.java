package dev.bugcast.report;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.RareBugs;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The phrases that dated and series forecasts share. */
public final class Words {
    public static final String WARNING = "Warning";
    public static final String TO_SETTLE = "To settle it";
    public static final String BEFORE_SHIPPING = "Before shipping";

    public static final String BLOCKING = "Blocking";
    public static final String NOT_COUNTED = "Open, but not counted";
    public static final String RANGES = "the ranges in brackets are meant to hold 8 times in 10.";

    /** A range is too wide to show when p90 exceeds this multiple of p10 + 1. */
    private static final int MAX_RANGE_RATIO = 500;

    private static final MathContext FIVE_DIGITS = new MathContext(5);

    private Words() {}

    public static String number(@Nullable Double value) {
        if (value == null) {
            return "-";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-3 || size >= 1e12)) {
            return String.format(Locale.ROOT, "%.3e", value)
                    .replaceFirst("\\.?0*e", "e")
                    .replaceFirst("e([-+])0", "e$1");
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return size >= 1e5
                ? Long.toString(Math.round(value))
                : exact.round(FIVE_DIGITS).stripTrailingZeros().toPlainString();
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String pause(TimePause.Fixed pause) {
        return pause.isLimited() ? count(pause.days(), "day") : "no limit";
    }

    /** Such as "2 hold, 1 ship", in the order of the constants. */
    public static <E extends Enum<E>> String tally(Stream<E> constants, Function<E, String> word) {
        Map<E, Long> counts =
                constants.collect(Collectors.groupingBy(each -> each, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " " + word.apply(each.getKey()))
                .collect(Collectors.joining(", "));
    }

    /** A severity for display. A numeric one gets the word "severity", lest it run into a count before it. */
    static String severity(String name) {
        return Character.isDigit(name.charAt(0)) ? "severity " + name : name;
    }

    /** Whether a range is too wide to act on, such as 2 to 3,542. */
    public static boolean isTooWide(Range range) {
        return range.p90() > MAX_RANGE_RATIO * (range.p10() + 1);
    }

    /**
     * The bugs that are still to find, as a clause. {@code wording} is given the figure, where there is one to give.
     */
    public static String remaining(Range range, UnaryOperator<String> wording) {
        return isTooWide(range) ? "cannot tell yet how many bugs remain" : wording.apply(about(range, "bug"));
    }

    public static String about(Range range, String noun) {
        if (isTooWide(range)) {
            return "an unknown number of " + noun + "s (cannot tell yet)";
        }
        String middle = range.p50() == 0 ? "probably no " + noun + "s" : "about " + count(range.p50(), noun);
        return range.p90() == range.p10() ? middle : middle + " (" + range.p10() + " to " + range.p90() + ")";
    }

    /** The new bugs within each horizon, whose length {@code span} puts into words. */
    static String coming(List<Next> horizons, DoubleFunction<String> span) {
        return horizons.stream()
                .map(next -> about(next.bugs(), "bug") + " in the next " + span.apply(next.horizon()))
                .collect(Collectors.joining("; "));
    }

    /** Completes "the day when ...". */
    static String rule(ReleaseRule rule) {
        if (rule instanceof ReleaseRule.FoundShare share) {
            return number(100 * share.share()) + "% of its bugs have been found";
        }
        if (rule instanceof ReleaseRule.RemainingAtMost most) {
            return most.bugs() == 0
                    ? "no bug is left to find"
                    : "at most " + count(most.bugs(), "bug") + (most.bugs() == 1 ? " is" : " are") + " left to find";
        }
        if (rule instanceof ReleaseRule.BugsPerWeekAtMost most) {
            return "new bugs are down to " + number(most.bugs()) + " a week";
        }
        return "the bug rate in the field would be down to " + number(((ReleaseRule.FieldRate) rule).bugsPerHour())
                + " an hour";
    }

    /** A chance in words. Extremes are given as "under 10%" and "over 90%", since no forecast is more precise there. */
    public static String chance(double chance) {
        long percent = Math.round(100 * chance);
        if (percent < 10) {
            return "under 10%";
        }
        return percent > 90 ? "over 90%" : "about " + percent + "%";
    }

    /** The status word. By itself, "ready" would sound surer than it is. */
    static String status(String word, @Nullable Double chanceReady) {
        return word.equals(Status.READY.word()) && chanceReady != null
                ? word + ", " + chance(chanceReady) + " likely"
                : word;
    }

    static String verdict(Status status, boolean settles, @Nullable Double chanceReady) {
        return switch (status) {
            case INSUFFICIENT_DATA -> "too few bugs for a trend (insufficient-data).";
            case GROWING -> "bugs are not slowing down yet (growing).";
            case CONVERGING -> "bugs are slowing down (converging).";
            case READY ->
                (settles ? "it has probably settled (" : "the release rule is probably met (")
                        + status(status.word(), chanceReady) + ").";
        };
    }

    static String rareBugs(RareBugs rare, String unit, String units) {
        if (rare.rate() == null) {
            return "no rate can be estimated until there is a bug and some effort.";
        }
        String rates = "testing now finds " + number(new BigDecimal(rare.rate(), new MathContext(3)).doubleValue())
                + " bugs per " + unit + ", against a target of " + number(rare.targetRate()) + ". ";
        return rates
                + (rare.mayStop()
                        ? "The critical effort has been passed, so testing may stop."
                        : "At best, testing may stop at a critical effort of " + number(rare.criticalEffort()) + units
                                + ". Each new bug moves that further out.");
    }

    /** Replaces control characters with spaces, so that text from a file or a tracker cannot steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
