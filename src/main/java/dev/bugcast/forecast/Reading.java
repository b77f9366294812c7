package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** One release, read for forecasting. */
record Reading(DailySeries days, WorkingDays working, PaceChange paceChange, Siblings siblings, Evidence evidence) {
    /** Above this signal most effort is unbroken, so a step in it is a change of team and no echo of the bug rate. */
    private static final double WELL_MEASURED = 0.25;

    static Reading of(ProjectView project, ReleaseView release, TimePause.Fixed pause) {
        Set<WorkDay> records = release.workDays();
        DailySeries days = DailySeries.of(release.bugs(), records, pause, release.asOf());
        Siblings siblings = new Siblings(project, release);
        WorkingDays working = new WorkingDays(
                days,
                records,
                pause,
                (from, to) ->
                        release.shipped().filter(day -> !day.isAfter(to)).isPresent() && siblings.wereActive(from, to));
        PaceChange paceChange = PaceChange.sharpest(working);
        Map<Signal, Double> signals = new EnumMap<>(OwnSignals.of(release, records, working, paceChange));
        signals.putAll(siblings.signals(working));
        Evidence evidence = new Evidence(
                release.bugs().size(),
                working.logRate(OwnSignals.MONTH),
                signals,
                CurveOpinion.of(working.sinceLeadIn(false), 1),
                CurveOpinion.of(working.sinceLeadIn(true), working.pace()),
                working.idleDays(),
                working.idleDays() > 0 && siblings.wereActive(working.lastDate().plusDays(1), release.asOf()));
        return new Reading(days, working, paceChange, siblings, evidence);
    }

    /** Whether bugs are coming more slowly. Across a change of team, only bugs per person-day can tell. */
    boolean isSlowing() {
        boolean teamChanged = paceChange.isSudden()
                && evidence.signal(Signal.UNSHIPPED) > 0
                && evidence.signal(Signal.STEADY_TEAM) > WELL_MEASURED;
        return SlowDown.isSeen(working.sinceLeadIn(teamChanged));
    }
}
