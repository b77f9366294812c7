package dev.bugcast.forecast;

import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.RatePath;

/** The time until a release rule is met in a given future: 0 if it is now, and infinite if it never is. */
public interface RuleWait {

    double in(Future future);

    /** For every rule but {@code fieldRate}, which needs the effort as well as the bugs. */
    static RuleWait of(ReleaseRule rule, double found) {
        if (rule instanceof ReleaseRule.FoundShare share) {
            return foundShare(share.share(), found);
        }
        if (rule instanceof ReleaseRule.RemainingAtMost most) {
            return future -> untilRemaining(future, most.bugs());
        }
        double perDay = ((ReleaseRule.BugsPerWeekAtMost) rule).bugs() / 7;
        return future -> {
            double time = future.path().timeOfRate(perDay);
            return time == 0 ? 0 : future.delay() + time;
        };
    }

    static RuleWait foundShare(double share, double found) {
        return future -> {
            double left = (double) future.remaining();
            // The product can land a rounding error above a whole number.
            return future.untilBug(Math.ceil(share * (found + left) - 1e-9) - found, left);
        };
    }

    private static double untilRemaining(Future future, int most) {
        double left = (double) future.remaining();
        double first = future.untilBug(left - most, left);
        double horizon = future.horizon();
        if (first == 0 || Double.isInfinite(horizon) || Double.isInfinite(first)) {
            return first;
        }
        // By then the horizon has moved forward by as many days, and covers more bugs.
        RatePath path = future.path();
        double more = path.expectedBy(horizon + first - future.delay()) - path.expectedBy(horizon);
        return future.untilBug(left - most + Math.floor(more), left);
    }
}
