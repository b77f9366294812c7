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
    /** The weight of the prior of no bias and the usual width, in weekly outlooks. It is two whole horizons. */
    private static final double PRIOR_OUTLOOKS = 8;
    /** The mean size of a miss, in half-widths, where an 80% range is right. */
    private static final double USUAL_MISS = 0.62;
    /**
     * Where only every other week is replayed, each counts for more, though not twice: neighbours say much the same.
     */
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

    /** The bias and the width of past errors, from only the horizons that were over by the end of {@code day}. */
    public Signals signals(ReleaseLog release, int day) {
        Mean bias = new Mean(0, PRIOR_OUTLOOKS);
        Mean ownBias = new Mean(0, PRIOR_OUTLOOKS / 2);
        Mean quarterBias = new Mean(0, 2 * PRIOR_OUTLOOKS);
        Mean width = new Mean(USUAL_MISS, PRIOR_OUTLOOKS);
        for (PastOutlook each : past) {
            int age = day - each.day();
            if (age < PastOutlook.FORTNIGHT) {
                continue;
            }
            Miss miss = age >= PastOutlook.MONTH && each.month() != null ? each.month() : each.fortnight();
            double weight = Fading.YEAR.weight(age) * (age > ReplayPlan.WEEKLY_DAYS ? SPARSE_WEIGHT : 1);
            bias.add(miss.size(), weight * miss.weight());
            width.add(Math.abs(miss.relative()), weight * miss.weight());
            if (each.release().equals(release)) {
                ownBias.add(miss.size(), Fading.SEASON.weight(age) * miss.weight());
            }
            Miss quarter = each.quarter();
            if (age >= PastOutlook.QUARTER && quarter != null) {
                quarterBias.add(quarter.size() - miss.size(), weight * quarter.weight());
            }
        }
        Signals signals = new Signals();
        signals.set(Signal.RECORD_LEAN, bias.value());
        signals.set(Signal.RECORD_OWN_LEAN, ownBias.value());
        signals.set(Signal.RECORD_LONG_LEAN, quarterBias.value());
        signals.set(Signal.RECORD_WIDTH, log(width.value() / USUAL_MISS));
        return signals;
    }

    Outlook corrected(Outlook first, ReleaseLog release, int day, Weights correction) {
        return first.corrected(correction.sums(signals(release, day)));
    }

    /** The median four-week forecasts of a release's last outlooks, by epoch day, at least a fortnight apart. */
    public SortedMap<Integer, Long> lastMonths(ReleaseLog release, int most, Weights correction) {
        SortedMap<Integer, Long> medians = new TreeMap<>();
        for (int i = past.size() - 1; i >= 0 && medians.size() < most; i--) {
            PastOutlook each = past.get(i);
            if (each.release().equals(release)
                    && each.month() != null
                    && (medians.isEmpty() || each.day() <= medians.firstKey() - PastOutlook.FORTNIGHT)) {
                medians.put(each.day(), monthForecast(each, correction).p50());
            }
        }
        return medians;
    }

    private Range monthForecast(PastOutlook then, Weights correction) {
        return Futures.of(corrected(then.outlook(), then.release(), then.day(), correction), DRAWS)
                .next(PastOutlook.MONTH)
                .bugs();
    }

    /**
     * Each past range is corrected by the misses before it, and by no later one, so that it is judged as it would have
     * been said.
     */
    Calibration calibration(Weights correction) {
        List<PastOutlook> due =
                past.stream().filter(each -> each.month() != null).toList();
        long held = due.parallelStream()
                .filter(each -> monthForecast(each, correction)
                        .holds(each.release().filedBetween(each.day(), each.day() + PastOutlook.MONTH)))
                .count();
        return new Calibration(due.size(), (int) held);
    }
}
