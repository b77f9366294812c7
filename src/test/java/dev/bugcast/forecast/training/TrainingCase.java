package dev.bugcast.forecast.training;

import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * A release on a past day, with what then happened.
 *
 * @param set the kind of case, or the name of a benchmark set
 * @param fold validation leaves out all cases of one fold at a time
 * @param day the epoch day
 */
record TrainingCase(String set, int fold, ProjectLog project, ReleaseLog release, int day, List<Target> targets) {
    /** A case that forecasts the bugs within each horizon, and with the longest one the day that 90% are in. */
    static TrainingCase of(String set, int fold, ProjectLog project, ReleaseLog release, int day, int... horizons) {
        ReleaseView view = release.view();
        LocalDate date = LocalDate.ofEpochDay(day);
        List<Target> targets = new ArrayList<>();
        for (int horizon : horizons) {
            targets.add(new Target.Bugs(horizon, view.filedBetween(date, date.plusDays(horizon))));
            if (horizon == Forecaster.REMAINING_DAYS) {
                long all = view.filedBetween(LocalDate.MIN, date.plusDays(horizon));
                Bug ninetieth = view.bugs().get((int) Math.ceil(0.9 * all - 1e-9) - 1);
                targets.add(new Target.Settling(
                        release.bugsOn(day), Math.max(0, ChronoUnit.DAYS.between(date, ninetieth.filed()))));
            }
        }
        return new TrainingCase(set, fold, project, release, day, targets);
    }
}
