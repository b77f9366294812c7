package dev.bugcast.forecast.internal.ship;

import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.internal.predictive.Futures;
import dev.bugcast.forecast.internal.rules.DatedRules;
import dev.bugcast.forecast.internal.rules.RuleWait;

/** The futures of some severities, and the release rules that read them. */
record RuleFutures(Futures futures, DatedRules rules) {
    /** The wait in each future, for a team that tests so many times faster. It finds more bugs a week at every point of the path. */
    double[] waits(ReleaseRule rule, double testing) {
        RuleWait wait = rules.waitFor(
                rule instanceof ReleaseRule.BugsPerWeekAtMost most
                        ? new ReleaseRule.BugsPerWeekAtMost(most.bugs() / testing)
                        : rule);
        return futures.all().stream()
                .mapToDouble(future -> {
                    double days = wait.in(future);
                    return days == 0 || testing == 1 ? days : future.delay() + (days - future.delay()) / testing;
                })
                .toArray();
    }
}
