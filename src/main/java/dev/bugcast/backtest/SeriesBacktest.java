package dev.bugcast.backtest;

import dev.bugcast.backtest.Replay.Source;
import dev.bugcast.effort.Series;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.history.ProjectView;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cuts a series at 30% to 90% of its rows, and forecasts to its end. */
public final class SeriesBacktest {
    private static final double RECENT_FROM_SHARE = 0.75;
    private static final Replay.Target TO_THE_END = new Replay.Target("bugs until the end", 1);

    private SeriesBacktest() {}

    public static List<Replay> replay(@Nullable String release, Series whole) {
        List<Replay> replays = new ArrayList<>();
        Set<Double> cuts = new LinkedHashSet<>();
        for (int tenth = 3; tenth <= 9 && !whole.rows().isEmpty(); tenth++) {
            cuts.add(whole.rows().get((whole.rows().size() - 1) * tenth / 10).effort());
        }
        for (double asOf : cuts) {
            Series known = whole.until(asOf);
            double horizon = whole.end() - asOf;
            if (known.found() >= ProjectView.FEWEST_BUGS && asOf > 0 && horizon > 0) {
                Series earlier = known.until(RECENT_FROM_SHARE * asOf);
                double recentRate = (known.found() - earlier.found()) / (asOf - earlier.end());
                Map<Source, Range> said = Baselines.of(recentRate, known, 1).beside(Futures.of(known, asOf), horizon);
                String position = BigDecimal.valueOf(asOf).stripTrailingZeros().toPlainString();
                long actual = (long) (whole.found() - known.found());
                replays.add(new Replay(release, position, (long) known.found(), TO_THE_END, actual, said));
            }
        }
        return replays;
    }
}
