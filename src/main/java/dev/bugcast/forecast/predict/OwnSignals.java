package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.WorkingDays;
import dev.bugcast.forecast.days.WorkingDays.Day;
import java.util.List;

/** The signals that come from the days of a release's own bugs. All trends are measured against the month's rate. */
final class OwnSignals {
    private static final int WEEK = 7;
    /**
     * Counts scatter this many times more than Poisson counts would, until about two spans of days have shown
     * otherwise.
     */
    private static final double USUAL_SCATTER = 1.5;

    private static final double USUAL_SCATTER_SPANS = 2;

    /** The cap on the burstiness signals. Too few teams in the training data lie beyond it. */
    private static final double MAX_LOG_BURSTINESS = 2;

    private static final int STREAM_FROM_DAYS = 140;

    private OwnSignals() {}

    static void measure(CleanedRelease release, Signals signals) {
        WorkingDays working = release.working();
        List<Day> days = working.sinceLeadIn();
        double month = working.logRate(Fading.MONTH);
        double unshipped = release.hadShipped() ? 0 : 1;
        double span = WEEK;
        double calendarSpan = WEEK;
        double bugs = 0.5;
        for (Day day : days) {
            span += day.worth();
            calendarSpan += day.passed();
            bugs += day.bugs();
        }
        // When the same people test every week, a busy few days are mostly chance.
        double shortTrendWeight = 1 - Math.max(0, 3 * release.steadiness() - 0.5);
        signals.set(Signal.BASE, 1);
        signals.set(Signal.UNSHIPPED, unshipped);
        signals.set(Signal.WEEK_TREND, working.logRate(Fading.WEEK) - month);
        signals.set(Signal.UNSHIPPED_DAYS_TREND, unshipped * shortTrendWeight * (working.logRate(Fading.DAYS) - month));
        signals.set(Signal.CLIMB, month - working.logRate(Fading.SEASON));
        signals.set(Signal.UNSHIPPED_CLIMB, unshipped * signals.get(Signal.CLIMB));
        signals.set(Signal.MEAN_RATE, Math.min(2, log(bugs / span) - month));
        signals.set(Signal.YOUTH, -log1p(-Fading.MONTH.weight((int) calendarSpan)));
        signals.set(Signal.FEW_BUGS, 1 / sqrt(bugs / 10 + 0.5));
        signals.set(Signal.UNSHIPPED_FEW_BUGS, unshipped * signals.get(Signal.FEW_BUGS));
        signals.set(Signal.AGE, meanLogAge(working.days()));
        signals.set(Signal.SPAN, log(span / 120));
        signals.set(Signal.LEVEL, log(exp(month) + 0.05) + 1);
        signals.set(Signal.BURSTINESS, burstiness(days, WEEK));
        signals.set(Signal.BATCHES, burstiness(days, 1));

        if (release.name() == null) {
            measureSteadyStream(release, signals);
        }
    }

    /**
     * The signals of a whole project. One that has run for most of a year without slowing down has a steady stream of
     * bugs.
     */
    private static void measureSteadyStream(CleanedRelease release, Signals signals) {
        WorkingDays working = release.working();
        List<Day> days = working.sinceLeadIn();
        double aged = ramp(days.size(), STREAM_FROM_DAYS, 2 * STREAM_FROM_DAYS)
                * (1 - ramp(signals.get(Signal.MEAN_RATE), 0.3, 1));
        double twoYears = WorkingDays.perDay(
                days.subList(Math.max(0, days.size() - Horizon.REMAINING_DAYS), days.size()), Day::bugs);
        signals.set(Signal.FLOW, release.isOngoing() ? 1 : aged);
        signals.set(Signal.LONG_CLIMB, Math.max(-2, Math.min(2, working.logRate(Fading.MONTH) - log(twoYears + 0.01))));
        signals.set(Signal.DRIFT, burstiness(days, 4 * WEEK));
    }

    private static double ramp(double value, double zeroAt, double oneAt) {
        return Math.max(0, Math.min(1, (value - zeroAt) / (oneAt - zeroAt)));
    }

    private static double meanLogAge(List<Day> days) {
        double bugs = 0;
        double sum = 0;
        double age = WEEK;
        for (int i = days.size() - 1; i >= 0; i--) {
            Day day = days.get(i);
            age += day.worth();
            bugs += day.bugs();
            sum += day.bugs() == 0 ? 0 : day.bugs() * log(age / 90);
        }
        return bugs == 0 ? 0 : sum / bugs;
    }

    /**
     * The log overdispersion of the counts in spans of {@code span} days, each against the span before. The spans slide
     * by a day, so that one more day moves nothing abruptly.
     */
    private static double burstiness(List<Day> days, int span) {
        double[] bugs = new double[days.size() + 1];
        double[] worth = new double[days.size() + 1];
        for (int i = 0; i < days.size(); i++) {
            bugs[i + 1] = bugs[i] + days.get(i).bugs();
            worth[i + 1] = worth[i] + days.get(i).worth();
        }
        double scatter = USUAL_SCATTER * USUAL_SCATTER_SPANS * span;
        double weights = USUAL_SCATTER_SPANS * span;
        for (int end = days.size(); end >= 2 * span && days.size() - end < Fading.SEASON.reach(); end--) {
            double both = bugs[end] - bugs[end - 2 * span];
            double share = (worth[end] - worth[end - span]) / (worth[end] - worth[end - 2 * span]);
            double excess = bugs[end] - bugs[end - span] - share * both;
            // Two spans with hardly a bug cannot show a burst.
            double weight = Fading.SEASON.weight(days.size() - end) * both / (both + 3);
            scatter +=
                    both == 0 || share <= 0 || share >= 1 ? 0 : weight * excess * excess / (both * share * (1 - share));
            weights += weight;
        }
        return Math.min(MAX_LOG_BURSTINESS, log(Math.max(1, scatter / weights)));
    }
}
