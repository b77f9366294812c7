package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How many of a release's four-week ranges held, of those that have come due. */
public record TrackRecord(List<Checked> ranges) {
    public static final int HORIZON_DAYS = 28;

    private static final int MOST_RANGES = 10;

    /** One day's forecast for the four weeks after it. */
    public record Said(LocalDate asOf, Range bugs) {}

    /** The same, with the bugs that then came. */
    public record Checked(LocalDate asOf, Range bugs, long actual) {
        public boolean held() {
            return bugs.holds(actual);
        }
    }

    /**
     * Takes one forecast a week: those of neighbouring days are nearly the same, and would count one result seven
     * times.
     */
    public static TrackRecord of(List<Said> forecasts, ReleaseView now) {
        Map<Long, Checked> byWeek = new TreeMap<>();
        for (Said said :
                forecasts.stream().sorted(Comparator.comparing(Said::asOf)).toList()) {
            LocalDate due = said.asOf().plusDays(HORIZON_DAYS);
            if (!due.isAfter(now.asOf())) {
                Checked checked = new Checked(said.asOf(), said.bugs(), now.filedBetween(said.asOf(), due));
                byWeek.putIfAbsent(said.asOf().toEpochDay() / 7, checked);
            }
        }
        List<Checked> all = List.copyOf(byWeek.values());
        return new TrackRecord(all.subList(Math.max(0, all.size() - MOST_RANGES), all.size()));
    }

    public long held() {
        return ranges.stream().filter(Checked::held).count();
    }
}
