package dev.bugcast.forecast.training;

import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.RuleWait;
import dev.bugcast.forecast.predict.Future;

/** One thing that a case forecasts, with what it turned out to be. */
sealed interface Target {
    double truth();

    /** As the product forecasts it. */
    double exact(Future future);

    /** Without the steps of whole bugs, so that learning has a slope to follow. */
    double smooth(Future future);

    /** The loss counts in these. */
    default double unit() {
        return 1;
    }

    record Bugs(int days, double truth) implements Target {
        @Override
        public double exact(Future future) {
            return future.bugsWithin(days);
        }

        @Override
        public double smooth(Future future) {
            return future.smoothBugsWithin(days);
        }
    }

    /** The days until 90% of the bugs are in. */
    record Settling(int found, double truth) implements Target {
        @Override
        public double exact(Future future) {
            return Math.ceil(Math.min(
                    Forecaster.REMAINING_DAYS, RuleWait.foundShare(0.9, found).in(future)));
        }

        @Override
        public double smooth(Future future) {
            double left = future.draw().counts().smoothBugs(future.path().expectedBy(future.horizon()), future.clump());
            // The wait leaps from nothing to weeks with one bug more than the rule allows. Here it climbs over that one
            // bug.
            double unmet = Math.min(1, left - found / 9);
            if (unmet <= 0) {
                return 0;
            }
            double wait = future.untilBug(Math.max(1, 0.9 * left - 0.1 * found + 0.45), Math.max(1, left));
            return unit() * Math.expm1(unmet * Math.log1p(Math.min(Forecaster.REMAINING_DAYS, wait) / unit()));
        }

        @Override
        public double unit() {
            return 7;
        }
    }
}
