package dev.bugcast.forecast.training;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.internal.backtest.Loss;
import dev.bugcast.forecast.internal.days.CleanedRelease;
import dev.bugcast.forecast.internal.predictive.Part;
import dev.bugcast.forecast.internal.predictive.Quantiles;
import dev.bugcast.forecast.internal.predictive.Weights;
import dev.bugcast.forecast.internal.predictive.learning.Prediction;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.forecast.internal.predictive.signals.Signals;
import dev.bugcast.forecast.internal.ship.ShipEvidence;
import dev.bugcast.forecast.internal.ship.ShipFutures;
import dev.bugcast.forecast.internal.ship.TriagedBug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** A release some days before it shipped, with its open bugs on that day and its escapes. */
record ShipLesson(TrainingCase source, Signals signals, ShipFutures futures, int lead, long open, long escapes)
        implements Lesson {
    private static final double STEP = 0.03;
    /** Open bugs have less than half the loss of escapes, and must not be outweighed by the ridge. */
    private static final double OPEN_WEIGHT = 2;

    static ShipLesson of(TrainingCase source, List<TriagedBug> projectBugs, ReplayCache cache) {
        Prediction prediction = Prediction.of(
                CleanedRelease.of(source.project(), source.release(), source.day(), TimePause.DEFAULT),
                TimePause.DEFAULT,
                cache);
        ShipEvidence evidence = ShipEvidence.of(prediction, projectBugs, TimePause.DEFAULT, cache);
        ReleaseView release = source.release().view();
        LocalDate shipped = release.shipped().orElseThrow();
        return new ShipLesson(
                source,
                evidence.signals(),
                ShipFutures.of(evidence, SeveritySet.ALL, ShipFutures.Pace.of(new double[Part.values().length])),
                source.release().shipDay() - source.day(),
                release.bugs().stream()
                        .filter(bug -> !bug.filed().isAfter(shipped)
                                && (bug.resolved() == null || bug.resolved().isAfter(shipped)))
                        .count(),
                release.filedBetween(shipped, shipped.plusDays(ShipDay.ESCAPE_DAYS)));
    }

    @Override
    public void addSlopes(Weights weights, int block, double[] slopes) {
        double[] sums = weights.sums(signals);
        double[] byPart = new double[sums.length];
        for (boolean ofOpen : new boolean[] {true, false}) {
            double loss = smoothLoss(sums, ofOpen, block);
            for (Part part : ofOpen
                    ? List.of(Part.FIXING, Part.FIXING_SPREAD)
                    : List.of(Part.ESCAPES, Part.ESCAPES_SPREAD, Part.ESCAPES_DOUBT)) {
                double[] nudged = sums.clone();
                nudged[part.ordinal()] += STEP;
                byPart[part.ordinal()] = (smoothLoss(nudged, ofOpen, block) - loss) / STEP * (ofOpen ? OPEN_WEIGHT : 1);
            }
        }
        Lesson.add(byPart, signals, weights, slopes);
    }

    private double smoothLoss(double[] sums, boolean ofOpen, int block) {
        ShipFutures.Figure figure = figure(futures.at(ShipFutures.Pace.of(sums)), ofOpen, true);
        Quantiles said = new Quantiles(IntStream.range(block * BLOCK, (block + 1) * BLOCK)
                .mapToDouble(figure::in)
                .toArray());
        return Loss.of(truth(ofOpen), said.p10(), said.p50(), said.p90());
    }

    Range range(Weights weights, boolean ofOpen) {
        ShipFutures paced = futures.at(ShipFutures.Pace.of(weights.sums(signals)));
        return paced.range(figure(paced, ofOpen, false));
    }

    long truth(boolean ofOpen) {
        return ofOpen ? open : escapes;
    }

    private ShipFutures.Figure figure(ShipFutures paced, boolean ofOpen, boolean smooth) {
        return ofOpen ? paced.openBugs(lead, smooth) : paced.escapes(lead, ShipDay.ESCAPE_DAYS, smooth);
    }
}
