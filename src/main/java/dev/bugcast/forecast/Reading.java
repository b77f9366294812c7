package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.PendingEffort;
import dev.bugcast.effort.TimePause;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One release, read for forecasting. */
record Reading(DailySeries days, WorkingDays working, PaceChange paceChange, Siblings siblings, Evidence evidence) {
    /** Above this signal, most records follow the same person's last within a week. */
    private static final double STEADY = 0.15;

    /** As bugs run out, a tester can go weeks without filing one. A shorter Time-Pause would take that for leaving the team. */
    private static final int TEAM_PAUSE = 21;

    static Reading of(ProjectView project, ReleaseView release, TimePause.Fixed pause) {
        Set<WorkDay> records = release.workDays();
        Set<WorkDay> testing = release.testingDays();
        DailySeries days = DailySeries.of(release.bugs(), records, pause, release.asOf());
        Siblings siblings = new Siblings(project, release);
        int[] kept = Pauses.otherDays(
                days,
                testing,
                (from, to) -> siblings.wereActive(from, to)
                        && (release.shipped().filter(day -> !day.isAfter(to)).isPresent()
                                || !wasSteady(testing, from)));
        WorkingDays unscaled = WorkingDays.of(
                days,
                kept,
                PendingEffort.completed(days, records, pause),
                PendingEffort.completed(days, testing, new TimePause.Fixed(Math.max(TEAM_PAUSE, pause.days()))));
        PaceChange paceChange = PaceChange.sharpest(unscaled);
        double steadiness = OwnSignals.steadiness(testing, unscaled.lastDate());
        WorkingDays working = release.shipped().isPresent()
                ? unscaled
                : unscaled.scaledBefore(paceChange.day(), paceChange.earlierWorth(steadiness));

        Map<Signal, Double> signals = new EnumMap<>(OwnSignals.of(release, working, steadiness));
        signals.putAll(siblings.signals(working));
        Evidence evidence = new Evidence(
                release.bugs().size(),
                working.logRate(OwnSignals.MONTH),
                signals,
                CurveOpinion.of(working.onCalendar(), 1),
                CurveOpinion.of(working.onEffort(), working.pace(WorkingDays.Day::testing)),
                working.idleDays(),
                working.idleDays() > 0 && siblings.wereActive(working.lastDate().plusDays(1), release.asOf()));
        return new Reading(days, working, paceChange, siblings, evidence);
    }

    boolean isSlowing() {
        return SlowDown.isSeen(working.onCalendar());
    }

    /** Person-days of all effort a day, lately. */
    double pace() {
        return working.pace(WorkingDays.Day::effort);
    }

    /** A team that tested every week and then stops has paused. Passers-by who stop have only gone to another version. */
    private static boolean wasSteady(Set<WorkDay> testing, LocalDate until) {
        return OwnSignals.steadiness(
                        testing.stream()
                                .filter(work -> work.day().isBefore(until))
                                .collect(Collectors.toSet()),
                        until)
                > STEADY;
    }
}
