package dev.bugcast.forecast.predict;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.history.DateReleases;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/**
 * One figure of the earlier releases, such as their escapes, and how this release compares with them so far.
 *
 * @param level the mean of its logarithm
 * @param scatter the standard deviation of that, beyond the chance in a count
 * @param excess the logarithm of how many times more escapes it must be taken to have, for its many bugs or its short
 *     cycle; 0 if none
 */
public record EarlierCounts(
        int releases, double level, double scatter, double totalGap, double recentGap, double unlike, double excess) {
    /** Added to an expected number of bugs before its logarithm is taken. */
    static final double HALF_A_BUG = 0.5;

    /** The weight of each earlier release, relative to the one after it. */
    private static final double FADE = 0.85;

    /** The weight, in releases, of the prior {@link #USUAL_SCATTER}. */
    private static final double PRIOR_RELEASES = 1.5;

    /** The prior standard deviation of a log count between releases. */
    private static final double USUAL_SCATTER = 0.3;

    /** Added to both counts before they are compared, so that a difference of a few bugs hardly counts. */
    private static final double FEW_BUGS = 3;

    /** A release is ordinary within this many standard deviations of the earlier ones. */
    private static final double ORDINARY = 1.5;

    /** The cap on {@code unlike}: the standard deviations beyond {@link #ORDINARY}. */
    private static final double MOST_UNLIKE = 4;

    /** The fewest earlier cycles from which a usual length is estimated. */
    private static final int FEWEST_CYCLES = 3;

    /** The prior standard deviation of a cycle's log length, since even the most regular ones vary. */
    private static final double CYCLE_SCATTER = 0.15;

    /** With no release before it, a cycle is taken to begin when this share of its bugs is in. */
    private static final double BEGUN = 0.1;

    /** The bugs that the earlier releases got in their last {@code lead} days before shipping. */
    static EarlierCounts ofNewBugs(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        return of(
                now,
                earlier,
                other -> other.shipDay() - lead,
                other -> other.filedBetween(other.shipDay() - lead, other.shipDay()));
    }

    /**
     * The earlier releases' escapes. They are compared with this one as they stood equally far into their cycles. Lined
     * up on their ship days, a release that is put off would be set against their first days, and would seem to have
     * far too many bugs.
     */
    public static EarlierCounts ofEscapes(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        NavigableSet<Integer> shipDays = shipDays(now);
        ToIntFunction<ReleaseLog> dayAtSameStage = other -> {
            Integer began = shipDays.lower(other.shipDay());
            if (began != null) {
                return Math.min(other.shipDay(), began + now.today() - shipDays.last());
            }
            if (now.found() == 0 || other.bugsOn(other.shipDay()) == 0) {
                return other.shipDay();
            }
            int age = now.today() - now.release().dayOfShare(BEGUN, now.today());
            return Math.min(other.shipDay(), other.dayOfShare(BEGUN, other.shipDay()) + age);
        };
        EarlierCounts plain = of(
                now,
                earlier,
                dayAtSameStage,
                other -> other.filedBetween(other.shipDay(), other.shipDay() + DateReleases.ESCAPE_DAYS));
        if (earlier.isEmpty()) {
            return plain;
        }
        Gap total = Gap.of(now, earlier, dayAtSameStage, Fading.SEASON);
        double forManyBugs = total.deviations() > 1 ? total.size() * (1 - 1 / total.deviations()) : 0;
        // A short cycle may mean less testing or less new code. The data do not say which, so the worse is assumed.
        double forShortCycle = log(1 + cutShort(now, earlier, lead) / exp(plain.level));
        return new EarlierCounts(
                plain.releases,
                plain.level,
                plain.scatter,
                plain.totalGap,
                plain.recentGap,
                plain.unlike,
                Math.max(forManyBugs, forShortCycle));
    }

    /** The days on which the releases of its product have shipped. */
    private static NavigableSet<Integer> shipDays(CleanedRelease now) {
        return now.project().view().calendar().shippedReleasesOf(requireNonNullElse(now.name(), "")).stream()
                .map(name -> now.project().release(name).shipDay())
                .filter(day -> day <= now.today())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Of the figures alone, oldest first. */
    public static EarlierCounts ofCounts(List<Integer> counts) {
        // With few releases, a run of zeros is less sure to go on.
        double offset = HALF_A_BUG * (1 + 1.0 / counts.size());
        Sample logs = Sample.of(counts, count -> log(count + offset));
        return new EarlierCounts(
                counts.size(),
                logs.mean(),
                logs.scatter(Sample.of(counts, count -> count / pow(count + offset, 2))
                        .mean()),
                0,
                0,
                0,
                0);
    }

    /** @param comparedOn the day of an earlier release that corresponds to today */
    private static EarlierCounts of(
            CleanedRelease now,
            List<ReleaseLog> earlier,
            ToIntFunction<ReleaseLog> comparedOn,
            Function<ReleaseLog, Integer> figure) {
        if (earlier.isEmpty()) {
            return new EarlierCounts(0, 0, USUAL_SCATTER, 0, 0, 0, 0);
        }
        EarlierCounts figures = ofCounts(earlier.stream().map(figure).toList());
        Gap total = Gap.of(now, earlier, comparedOn, Fading.SEASON);
        Gap recent = Gap.of(now, earlier, comparedOn, Fading.FORTNIGHT);
        double unlike = Math.max(Math.abs(total.deviations()), Math.abs(recent.deviations())) - ORDINARY;
        return new EarlierCounts(
                earlier.size(),
                figures.level(),
                figures.scatter(),
                total.size(),
                recent.size(),
                Math.max(0, Math.min(MOST_UNLIKE, unlike)),
                0);
    }

    /**
     * Where a regular cycle is clearly cut short, the bugs that earlier releases found in the days that this one lacks.
     */
    private static double cutShort(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        return Cycles.of(now, earlier, lead)
                .map(cycles -> cycles.shortness()
                        * Sample.of(cycles.timed(), cycles::bugsInSkippedDays).mean())
                .orElse(0.0);
    }

    /** How clearly a release that ships {@code lead} days from today cuts a regular cycle short, from 0 to 1. */
    public static double shortness(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        return Cycles.of(now, earlier, lead).map(Cycles::shortness).orElse(0.0);
    }

    /** The days between a product's releases. {@code timed} are the earlier ones that had another before them. */
    private record Cycles(NavigableSet<Integer> shipDays, List<ReleaseLog> timed, int shipDay) {
        static Optional<Cycles> of(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
            NavigableSet<Integer> shipDays = EarlierCounts.shipDays(now);
            List<ReleaseLog> timed = earlier.stream()
                    .filter(other -> shipDays.lower(other.shipDay()) != null)
                    .toList();
            return timed.size() < FEWEST_CYCLES
                    ? Optional.empty()
                    : Optional.of(new Cycles(shipDays, timed, now.today() + lead));
        }

        int lengthEndingOn(int day) {
            return day - requireNonNull(shipDays.lower(day));
        }

        /** The bugs of an earlier release in as many last days as its cycle was longer than this one. */
        int bugsInSkippedDays(ReleaseLog other) {
            int skipped = Math.max(0, lengthEndingOn(other.shipDay()) - lengthEndingOn(shipDay));
            return other.filedBetween(other.shipDay() - skipped, other.shipDay());
        }

        double shortness() {
            Sample cycles = Sample.of(timed, other -> log(lengthEndingOn(other.shipDay())));
            double deviations = (cycles.mean() - log(lengthEndingOn(shipDay)))
                    / sqrt((cycles.squares() + CYCLE_SCATTER * CYCLE_SCATTER) / timed.size());
            return Math.max(0, Math.min(1, deviations - ORDINARY));
        }
    }

    /** The figure that an ordinary release stays under nine times in ten. */
    public double ordinaryAtMost() {
        double mean = exp(level);
        return mean * exp(Draw.normal(0.9) * sqrt((scatter * scatter + 1 / mean) * (1 + 2.0 / releases))) - HALF_A_BUG;
    }

    /** This release's log count of recent bugs less the earlier ones' mean, and the same in standard deviations. */
    private record Gap(double size, double deviations) {
        static Gap of(CleanedRelease now, List<ReleaseLog> earlier, ToIntFunction<ReleaseLog> day, Fading fading) {
            Sample earlierLogs = Sample.of(earlier, other -> bugs(other, day.applyAsInt(other), fading));
            double size = bugs(now.release(), now.today(), fading) - earlierLogs.mean();
            return new Gap(size, size / earlierLogs.scatter(0));
        }

        private static double bugs(ReleaseLog release, int day, Fading fading) {
            return log(release.rate(day, fading) * fading.days() + FEW_BUGS);
        }
    }

    private record Sample(int size, double mean, double squares) {
        static <T> Sample of(List<T> releases, ToDoubleFunction<T> value) {
            double[] values = releases.stream().mapToDouble(value).toArray();
            double[] weights = IntStream.range(0, values.length)
                    .mapToDouble(i -> pow(FADE, values.length - 1 - i))
                    .toArray();
            double mean = new Mean().evaluate(values, weights);
            return new Sample(
                    values.length,
                    mean,
                    Arrays.stream(values).map(each -> pow(each - mean, 2)).sum());
        }

        /** The standard deviation less the variance {@code explained}, shrunk toward the prior. */
        double scatter(double explained) {
            return sqrt((Math.max(0, squares - (size - 1) * explained) + PRIOR_RELEASES * USUAL_SCATTER * USUAL_SCATTER)
                    / (size - 1 + PRIOR_RELEASES));
        }
    }
}
