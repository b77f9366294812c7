package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.figures.Calibration;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.PastOutlook.Miss;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A project's past outlooks, and what their misses say about the next one. */
public record ProjectRecord(List<PastOutlook> past) {
    /** No lean and the usual width count as so many weekly outlooks, which is two whole horizons. */
    private static final double PRIOR = 8;
    /** The mean size of a miss, in half-widths, where an 80% range is right. */
    private static final double USUAL_MISS = 0.62;
    /** Where only every other week is replayed, each counts for more, though not twice: neighbours say much the same. */
    private static final double SPARSE_WEIGHT = 1.5;

    private static final int DRAWS = 128;

    /** A weighted mean that starts from a prior. */
    private static final class Mean {
        private double sum;
        private double weights;

        Mean(double value, double weight) {
            add(value, weight);
        }

        void add(double value, double weight) {
            sum += weight * value;
            weights += weight;
        }

        double value() {
            return sum / weights;
        }
    }

    /** Takes only the horizons that were over by the end of {@code day}. */
    public Signals signals(ReleaseLog release, int day) {
        Mean lean = new Mean(0, PRIOR);
        Mean ownLean = new Mean(0, PRIOR / 2);
        Mean longLean = new Mean(0, 2 * PRIOR);
        Mean width = new Mean(USUAL_MISS, PRIOR);
        for (PastOutlook each : past) {
            int age = day - each.day();
            if (age < PastOutlook.FORTNIGHT) {
                continue;
            }
            Miss miss = age >= PastOutlook.MONTH && each.month() != null ? each.month() : each.fortnight();
            double weight = Fading.YEAR.weight(age) * (age > ReplayPlan.WEEKLY_DAYS ? SPARSE_WEIGHT : 1);
            lean.add(miss.size(), weight * miss.weight());
            width.add(Math.abs(miss.relative()), weight * miss.weight());
            if (each.release().equals(release)) {
                ownLean.add(miss.size(), Fading.SEASON.weight(age) * miss.weight());
            }
            Miss quarter = each.quarter();
            if (age >= PastOutlook.QUARTER && quarter != null) {
                longLean.add(quarter.size() - miss.size(), weight * quarter.weight());
            }
        }
        Signals signals = new Signals();
        signals.set(Signal.RECORD_LEAN, lean.value());
        signals.set(Signal.RECORD_OWN_LEAN, ownLean.value());
        signals.set(Signal.RECORD_LONG_LEAN, longLean.value());
        signals.set(Signal.RECORD_WIDTH, log(width.value() / USUAL_MISS));
        return signals;
    }

    Outlook corrected(Outlook first, ReleaseLog release, int day, Weights correction) {
        return first.corrected(correction.sums(signals(release, day)));
    }

    /** The middle guesses for four weeks that a release's last outlooks gave, by their epoch days, a fortnight apart. */
    public SortedMap<Integer, Long> lastMonths(ReleaseLog release, int most, Weights correction) {
        SortedMap<Integer, Long> said = new TreeMap<>();
        for (int i = past.size() - 1; i >= 0 && said.size() < most; i--) {
            PastOutlook each = past.get(i);
            if (each.release().equals(release)
                    && each.month() != null
                    && (said.isEmpty() || each.day() <= said.firstKey() - PastOutlook.FORTNIGHT)) {
                said.put(each.day(), saidForAMonth(each, correction).p50());
            }
        }
        return said;
    }

    private Range saidForAMonth(PastOutlook then, Weights correction) {
        return Futures.of(corrected(then.outlook(), then.release(), then.day(), correction), DRAWS)
                .next(PastOutlook.MONTH)
                .bugs();
    }

    /** Each past range is corrected by the misses before it, and by no later one, so that it is judged as it would have been said. */
    Calibration calibration(Weights correction) {
        List<PastOutlook> due =
                past.stream().filter(each -> each.month() != null).toList();
        long held = due.parallelStream()
                .filter(each -> saidForAMonth(each, correction)
                        .holds(each.release().filedBetween(each.day(), each.day() + PastOutlook.MONTH)))
                .count();
        return new Calibration(due.size(), (int) held);
    }
}
