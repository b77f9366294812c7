package dev.bugcast.forecast.training;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.BlendedFutures;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.OwnAndEarlier;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.predict.Weights;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.List;

/**
 * A release or a whole project some days before a day, with what it had then.
 *
 * @param escapes below 0 where there are none to count
 */
record ShipCase(TrainingCase source, ShipEvidence evidence, int lead, long newBugs, long open, long escapes) {
    static ShipCase of(TrainingCase source, int lead, List<TriagedBug> projectBugs, ReplayCache cache) {
        Prediction own = Prediction.of(
                CleanedRelease.of(source.project(), source.release(), source.day(), TimePause.DEFAULT),
                TimePause.DEFAULT,
                cache);
        ReleaseView release = source.release().view();
        LocalDate day = LocalDate.ofEpochDay(source.day() + lead);
        return new ShipCase(
                source,
                ShipEvidence.of(own, projectBugs, TimePause.DEFAULT, cache),
                lead,
                release.filedBetween(day.minusDays(lead), day),
                release.bugs().stream()
                        .filter(bug -> !bug.filed().isAfter(day)
                                && (bug.resolved() == null || bug.resolved().isAfter(day)))
                        .count(),
                release.name() == null || !source.project().view().tellsEscapes()
                        ? -1
                        : release.filedBetween(day, day.plusDays(ShipDay.ESCAPE_DAYS)));
    }

    boolean isRelease() {
        return source.release().name() != null;
    }

    OwnAndEarlier newBugOpinions() {
        Prediction own = evidence.prediction();
        return BlendedFutures.opinions(own.release(), own.signals(), own.futures(), lead);
    }

    /** With its futures led by these weights. */
    ShipEvidence led(Weights weights) {
        Prediction own = evidence.prediction();
        Futures futures = isRelease()
                ? BlendedFutures.of(own.release(), own.signals(), own.futures(), lead, weights)
                : own.futures();
        return new ShipEvidence(
                new Prediction(own.release(), own.signals(), own.own(), futures, own.record(), lead),
                futures,
                evidence.projectBugs(),
                evidence.earlier(),
                evidence.signals());
    }
}
