package dev.bugcast.forecast.predict;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.EarlierReleases;
import dev.bugcast.forecast.days.ReleaseLog;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Blends a release's futures, up to its ship day, with the bugs that earlier releases got in as many last days. */
public final class BlendedFutures {
    /**
     * Releases are comparable only in this many last days. With a ship day further off, up to a month goes by the
     * release's own trend.
     */
    private static final int LAST_DAYS = 56;

    private static final int MONTH = 28;

    private BlendedFutures() {}

    /** Of the bugs in the next {@code lead} days, on the last of which the release is to ship. */
    public static OwnAndEarlier opinions(CleanedRelease release, Signals signals, Futures own, int lead) {
        double[] bugs = own.each(future -> future.expectedBy(lead));
        return new OwnAndEarlier(
                bugs,
                bugs,
                EarlierCounts.ofNewBugs(release, EarlierReleases.of(release).alike(), lead),
                signals,
                release.project().view().dateReleases().isPresent());
    }

    public static Futures of(CleanedRelease release, Signals signals, Futures own, int lead, Weights weights) {
        OwnAndEarlier opinions = opinions(release, signals, own, lead);
        OwnAndEarlier.Blend blend = opinions.blend(weights.sums(opinions.signals()));
        if (blend.trust() == 0) {
            return own;
        }
        double[] cumulativeShares = cumulativeShares(EarlierReleases.of(release).alike(), lead);
        int from = Math.max(0, Math.min(MONTH, lead - LAST_DAYS));
        return new Futures(IntStream.range(0, own.all().size())
                .mapToObj(index -> {
                    Future future = own.all().get(index);
                    return new Future(
                            new BlendedPath(future, from, lead, blend.of(index), cumulativeShares, blend.trust()),
                            future.draw(),
                            Math.max(blend.clump(future.clump()), future.clump() * from / MONTH),
                            0,
                            future.delay() + future.horizon());
                })
                .toList());
    }

    /**
     * The share of the earlier releases' bugs in their last {@code lead} days that had come by each day. One more bug
     * is spread evenly, so that it is defined with none.
     */
    private static double[] cumulativeShares(List<ReleaseLog> earlier, int lead) {
        IntToDoubleFunction bugsBy = day -> (double) day / lead
                + earlier.stream()
                        .mapToInt(other -> other.filedBetween(other.shipDay() - lead, other.shipDay() - lead + day))
                        .sum();
        double all = bugsBy.applyAsDouble(lead);
        return IntStream.rangeClosed(0, lead)
                .mapToDouble(day -> bugsBy.applyAsDouble(day) / all)
                .toArray();
    }
}
