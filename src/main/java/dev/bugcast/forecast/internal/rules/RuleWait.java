package dev.bugcast.forecast.internal.rules;

import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.internal.predictive.Future;
import dev.bugcast.forecast.internal.predictive.RatePath;
import java.util.function.Function;

/** The time until a release rule is met in a given future: 0 if it is now, and infinite if it never is. */
public interface RuleWait {
    RuleWait NEVER = future -> Double.POSITIVE_INFINITY;

    double in(Future future);

    /** {@code fieldRate} answers for that rule, which needs the effort as well as the bugs. */
    static RuleWait of(ReleaseRule rule, double found, Function<ReleaseRule.FieldRate, RuleWait> fieldRate) {
        if (rule instanceof ReleaseRule.FoundShare share) {
            return foundShare(share.share(), found);
        }
        if (rule instanceof ReleaseRule.RemainingAtMost most) {
            return future -> untilRemaining(future, most.bugs());
        }
        if (rule instanceof ReleaseRule.BugsPerWeekAtMost most) {
            return future -> {
                double time = future.path().timeOfRate(most.bugs() / 7);
                return time == 0 ? 0 : future.delay() + time;
            };
        }
        return fieldRate.apply((ReleaseRule.FieldRate) rule);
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
        // By then the horizon has moved on too, and takes in more bugs.
        RatePath path = future.path();
        return future.untilBug(
                left - most + Math.floor(path.expectedBy(horizon + first - future.delay()) - path.expectedBy(horizon)),
                left);
    }
}
