package dev.bugcast.history.internal.triage;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.internal.Translations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The place of a version among others, as far as its name tells. "Release 2.4.1" and "2.4 SP1" patch 2.4, while "2.4-rc1" and
 * "2.4 Beta 2" lead up to it. A sprint or a date has an order but patches nothing, and a code name has neither.
 *
 * @param product the word before a dotted number, such as "ios" in "iOS 2.4"; empty if it has none, or only says "version"
 * @param stage rises from alpha to the final version, and within each by its number
 */
public record VersionNumber(Kind kind, String product, int major, int minor, int patch, int build, long stage) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final Pattern DOTTED =
            Pattern.compile("(\\d{1,9})\\.(\\d{1,9})(?:\\.(\\d{1,9}))?(?:\\.(\\d{1,9}))?(.*)", Pattern.DOTALL);
    private static final Pattern VERSION_WORD =
            Pattern.compile("\\b(?:v|ver|version|r|rel|release|milestone|hotfix|patch)\\b");
    private static final Pattern DATE = Pattern.compile("(?:19|20)\\d\\d\\.\\d\\d\\.\\d\\d");
    private static final Pattern SERVICE_PACK =
            Pattern.compile("[-_. (]*(?:sp|patch|hotfix|hf|update|u|p)[-_. ]*(\\d{1,9})");
    private static final Pattern PREVIEW = Pattern.compile(
            "[-_. (]*(?:(alpha|a|milestone|m|dev|snapshot)|(beta|b|preview|pre|ea)|rc|cr|release candidate)(?![a-z])[-_. ]*(\\d{1,9})?");
    private static final long STAGE_STEP = 1_000_000_000;
    private static final long FINAL = 3 * STAGE_STEP;
    static final Comparator<VersionNumber> ORDER = Comparator.comparingInt(VersionNumber::major)
            .thenComparingInt(VersionNumber::minor)
            .thenComparingInt(VersionNumber::patch)
            .thenComparingInt(VersionNumber::build)
            .thenComparingLong(VersionNumber::stage);

    /** What a name's numbers say. */
    public enum Kind {
        NO_NUMBER,
        ORDER_ONLY,
        DOTTED
    }

    public static VersionNumber of(@Nullable String name) {
        String text = requireNonNullElse(name, "").toLowerCase(Locale.ROOT);
        Matcher dotted = DOTTED.matcher(text);
        if (!dotted.find() || DATE.matcher(text).find()) {
            int[] numbers = NUMBER.matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            int[] three = Arrays.copyOf(numbers, 3);
            return new VersionNumber(
                    numbers.length == 0 ? Kind.NO_NUMBER : Kind.ORDER_ONLY, "", three[0], three[1], three[2], 0, FINAL);
        }
        Matcher servicePack = SERVICE_PACK.matcher(dotted.group(5));
        int patch = number(dotted.group(3));
        return new VersionNumber(
                Kind.DOTTED,
                Translations.plain(VERSION_WORD
                        .matcher(text.substring(0, dotted.start()).replace('_', ' '))
                        .replaceAll("")),
                number(dotted.group(1)),
                number(dotted.group(2)),
                patch == 0 && servicePack.lookingAt() ? number(servicePack.group(1)) : patch,
                number(dotted.group(4)),
                stage(PREVIEW.matcher(dotted.group(5))));
    }

    public boolean isKnown() {
        return kind != Kind.NO_NUMBER;
    }

    public boolean isPatch() {
        return kind == Kind.DOTTED && patch > 0;
    }

    public boolean isAbove(VersionNumber other) {
        return ORDER.compare(this, other) > 0;
    }

    public boolean patches(VersionNumber other) {
        return isPatch()
                && other.kind == Kind.DOTTED
                && major == other.major
                && minor == other.minor
                && patch > other.patch;
    }

    /** Whether both are dotted numbers of one product, so that they can be compared with no other knowledge. */
    public boolean isComparableWith(VersionNumber other) {
        return kind == Kind.DOTTED && other.kind == Kind.DOTTED && product.equals(other.product);
    }

    /** Whether both are of one x.y. A tag may add a product's name that its milestone leaves out. */
    public boolean isOfSeries(VersionNumber other) {
        return kind == Kind.DOTTED
                && other.kind == Kind.DOTTED
                && (product.equals(other.product) || product.isEmpty() || other.product.isEmpty())
                && major == other.major
                && minor == other.minor;
    }

    /** Whether this is that version under another spelling, or a preview of it. */
    public boolean isPartOf(VersionNumber other) {
        return isOfSeries(other) && patch == other.patch && build == other.build && stage <= other.stage;
    }

    /** Such as 2.4 and v2.4.0. */
    public boolean isSameAs(VersionNumber other) {
        return isPartOf(other) && stage == other.stage;
    }

    /** An alpha, a beta or a release candidate. */
    public boolean isPreview() {
        return stage < FINAL;
    }

    private static long stage(Matcher preview) {
        if (!preview.lookingAt()) {
            return FINAL;
        }
        int rank = preview.group(1) != null ? 0 : (preview.group(2) != null ? 1 : 2);
        return rank * STAGE_STEP + number(preview.group(3));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
