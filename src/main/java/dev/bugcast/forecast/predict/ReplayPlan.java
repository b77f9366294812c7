package dev.bugcast.forecast.predict;

import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.history.ProjectView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Which past days of which releases a forecast learns from. They are Sundays, so that successive runs share them and
 * the cache.
 */
public final class ReplayPlan {
    private static final int WEEK = 7;
    /** The epoch day of a Sunday. */
    private static final int SUNDAY = 3;

    private static final int YEARS_BACK = 2;
    /** Further back than this, every other week is enough. */
    static final int WEEKLY_DAYS = 26 * WEEK;
    /** Beside the release itself, this many of the busiest others are replayed on each day. */
    private static final int OTHERS = 3;
    /** Another release is replayed while it has had a bug within this many days. */
    private static final int LIVE_DAYS = 56;

    private ReplayPlan() {}

    /** A release on an epoch day. */
    public record Entry(ReleaseLog release, int day) {}

    /** Oldest first. Each has had its first horizon over by {@code lastWholeDay}. */
    public static List<Entry> of(ProjectLog project, ReleaseLog release, int lastWholeDay) {
        List<Entry> entries = new ArrayList<>();
        int from = lastWholeDay - YEARS_BACK * 52 * WEEK;
        for (int day = from + Math.floorMod(SUNDAY - from, WEEK);
                day + PastOutlook.FORTNIGHT <= lastWholeDay;
                day += WEEK) {
            int weeks = lastWholeDay - day > WEEKLY_DAYS ? 2 : 1;
            if (Math.floorMod(day - SUNDAY, weeks * WEEK) == 0) {
                for (ReleaseLog each : releasesOn(project, release, day)) {
                    entries.add(new Entry(each, day));
                }
            }
        }
        return entries;
    }

    /** A whole project behaves like none of its releases, so it learns from itself alone. */
    private static List<ReleaseLog> releasesOn(ProjectLog project, ReleaseLog release, int day) {
        List<ReleaseLog> chosen = new ArrayList<>();
        if (release.bugsOn(day) >= ProjectView.FEWEST_BUGS) {
            chosen.add(release);
        }
        if (release.name() != null) {
            project.othersOn(day, release).stream()
                    .filter(other -> other.bugsOn(day) >= ProjectView.FEWEST_BUGS
                            && other.filedBetween(day - LIVE_DAYS, day) > 0)
                    .sorted(Comparator.comparingInt(other -> -other.filedBetween(day - LIVE_DAYS, day)))
                    .limit(OTHERS)
                    .forEach(chosen::add);
        }
        return chosen;
    }
}
