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
 * @param excess the logarithm of how many times more escapes it must be taken to have, for its many bugs or its short cycle; 0 if none
 */
public record Precedent(
        int releases, double level, double scatter, double totalGap, double recentGap, double unlike, double excess) {
    /** Added to an expected number of bugs before its logarithm is taken. */
    static final double HALF_A_BUG = 0.5;

    /** Each release before the last counts this much of the one after it. */
    private static final double FADE = 0.85;

    /** So many releases that scatter as usual are added to the team's own. */
    private static final double PRIOR_RELEASES = 1.5;

    private static final double USUAL_SCATTER = 0.3;

    /** A gap of a few bugs is none. */
    private static final double FEW_BUGS = 3;

    /** Gaps are ordinary up to so many standard deviations, and beyond so many more, a release is wholly unlike the others. */
    private static final double ORDINARY = 1.5;

    private static final double MOST_UNLIKE = 4;

    /** With fewer cycles none is regular, and even the most regular scatter a little. */
    private static final int FEWEST_CYCLES = 3;

    private static final double CYCLE_SCATTER = 0.15;

    /** With no release before it, a cycle is taken to begin when this share of its bugs is in. */
    private static final double BEGUN = 0.1;

    /** The bugs that they got in their last so many days before shipping. */
    static Precedent ofNewBugs(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        return of(
                now,
                earlier,
                other -> other.shipDay() - lead,
                other -> other.filedBetween(other.shipDay() - lead, other.shipDay()));
    }

    /**
     * They are compared as they stood equally far into their cycles. Lined up on their ship days, a release that is put
     * off would be set against their first days, and would seem to have far too many bugs.
     */
    public static Precedent ofEscapes(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        NavigableSet<Integer> shipDays = shipDays(now);
        ToIntFunction<ReleaseLog> asFarIn = other -> {
            Integer began = shipDays.lower(other.shipDay());
            if (began != null) {
                return Math.min(other.shipDay(), began + now.today() - shipDays.last());
            }
            boolean bothBegun = now.found() > 0 && other.bugsOn(other.shipDay()) > 0;
            int age = bothBegun ? now.today() - now.release().dayOfShare(BEGUN, now.today()) : 0;
            return bothBegun
                    ? Math.min(other.shipDay(), other.dayOfShare(BEGUN, other.shipDay()) + age)
                    : other.shipDay();
        };
        Precedent plain = of(
                now,
                earlier,
                asFarIn,
                other -> other.filedBetween(other.shipDay(), other.shipDay() + DateReleases.ESCAPE_DAYS));
        if (earlier.isEmpty()) {
            return plain;
        }
        Gap total = Gap.of(now, earlier, asFarIn, Fading.SEASON);
        double forItsBugs = total.deviations() > 1 ? total.size() * (1 - 1 / total.deviations()) : 0;
        // A short cycle may mean less testing or less new code. The data do not say which, so the worse is assumed.
        double forItsHaste = log(1 + cutShort(now, earlier, lead) / exp(plain.level));
        return new Precedent(
                plain.releases,
                plain.level,
                plain.scatter,
                plain.totalGap,
                plain.recentGap,
                plain.unlike,
                Math.max(forItsBugs, forItsHaste));
    }

    /** The days on which the releases of its product have shipped. */
    private static NavigableSet<Integer> shipDays(CleanedRelease now) {
        return now.project().view().calendar().lineOf(requireNonNullElse(now.name(), "")).stream()
                .map(name -> now.project().release(name).shipDay())
                .filter(day -> day <= now.today())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Of the figures alone, oldest first. */
    public static Precedent ofCounts(List<Integer> counts) {
        // With few releases, a run of zeros is less sure to go on.
        double offset = HALF_A_BUG * (1 + 1.0 / counts.size());
        Sample logs = Sample.of(counts, count -> log(count + offset));
        return new Precedent(
                counts.size(),
                logs.mean(),
                logs.scatter(Sample.of(counts, count -> count / pow(count + offset, 2))
                        .mean()),
                0,
                0,
                0,
                0);
    }

    /** @param comparedOn the day of an earlier release that answers to today */
    private static Precedent of(
            CleanedRelease now,
            List<ReleaseLog> earlier,
            ToIntFunction<ReleaseLog> comparedOn,
            Function<ReleaseLog, Integer> figure) {
        if (earlier.isEmpty()) {
            return new Precedent(0, 0, USUAL_SCATTER, 0, 0, 0, 0);
        }
        Precedent figures = ofCounts(earlier.stream().map(figure).toList());
        Gap total = Gap.of(now, earlier, comparedOn, Fading.SEASON);
        Gap recent = Gap.of(now, earlier, comparedOn, Fading.FORTNIGHT);
        double unlike = Math.max(Math.abs(total.deviations()), Math.abs(recent.deviations())) - ORDINARY;
        return new Precedent(
                earlier.size(),
                figures.level(),
                figures.scatter(),
                total.size(),
                recent.size(),
                Math.max(0, Math.min(MOST_UNLIKE, unlike)),
                0);
    }

    /** Where a regular cycle is clearly cut short, the bugs that earlier releases found in the days that this one lacks. */
    private static double cutShort(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        return Cycles.of(now, earlier, lead)
                .map(cycles -> cycles.shortness()
                        * Sample.of(
                                        cycles.timed(),
                                        other -> other.filedBetween(
                                                other.shipDay()
                                                        - Math.max(
                                                                0,
                                                                cycles.until(other.shipDay())
                                                                        - cycles.until(cycles.shipDay())),
                                                other.shipDay()))
                                .mean())
                .orElse(0.0);
    }

    /** How clearly a release that ships in so many days cuts a regular cycle short, from 0 to 1. */
    public static double shortness(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
        return Cycles.of(now, earlier, lead).map(Cycles::shortness).orElse(0.0);
    }

    /** The days between a product's releases. {@code timed} are the earlier ones that had another before them. */
    private record Cycles(NavigableSet<Integer> shipDays, List<ReleaseLog> timed, int shipDay) {
        static Optional<Cycles> of(CleanedRelease now, List<ReleaseLog> earlier, int lead) {
            NavigableSet<Integer> shipDays = Precedent.shipDays(now);
            List<ReleaseLog> timed = earlier.stream()
                    .filter(other -> shipDays.lower(other.shipDay()) != null)
                    .toList();
            return timed.size() < FEWEST_CYCLES
                    ? Optional.empty()
                    : Optional.of(new Cycles(shipDays, timed, now.today() + lead));
        }

        int until(int day) {
            return day - requireNonNull(shipDays.lower(day));
        }

        double shortness() {
            Sample cycles = Sample.of(timed, other -> log(until(other.shipDay())));
            double deviations = (cycles.mean() - log(until(shipDay)))
                    / sqrt((cycles.squares() + CYCLE_SCATTER * CYCLE_SCATTER) / timed.size());
            return Math.max(0, Math.min(1, deviations - ORDINARY));
        }
    }

    /** The figure that an ordinary release stays under nine times in ten. */
    public double ordinaryAtMost() {
        double mean = exp(level);
        return mean * exp(Draw.normal(0.9) * sqrt((scatter * scatter + 1 / mean) * (1 + 2.0 / releases))) - HALF_A_BUG;
    }

    private record Gap(double size, double deviations) {
        static Gap of(CleanedRelease now, List<ReleaseLog> earlier, ToIntFunction<ReleaseLog> day, Fading fading) {
            Sample theirs = Sample.of(earlier, other -> bugs(other, day.applyAsInt(other), fading));
            double size = bugs(now.release(), now.today(), fading) - theirs.mean();
            return new Gap(size, size / theirs.scatter(0));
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

        /** Without a variance that is explained otherwise. */
        double scatter(double explained) {
            return sqrt((Math.max(0, squares - (size - 1) * explained) + PRIOR_RELEASES * USUAL_SCATTER * USUAL_SCATTER)
                    / (size - 1 + PRIOR_RELEASES));
        }
    }
}
