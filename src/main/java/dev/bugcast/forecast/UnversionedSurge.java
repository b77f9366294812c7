package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * More of the last three weeks' bugs name no version than before any recent ship day. The escapes are forecast from a
 * release's own bugs and cannot see those, so a check on the pace of new bugs is added. The release's own bugs do not
 * enter this test, so that more of them can never remove the check.
 *
 * @param excess how many more there are than chance explains
 * @param clear the excess from which the added check counts in full
 */
record UnversionedSurge(int excess, int clear) {
    /** This many unversioned bugs above the usual maximum are put down to chance. */
    private static final int BY_CHANCE = 3;
    /** The lower bound of {@code clear}, in bugs. */
    private static final int LEAST_CLEAR = 20;

    /** 613 is prime to the number of futures n, so (613 i mod n) / n spreads a share evenly among them. */
    private static final int STRIDE = 613;

    static Optional<UnversionedSurge> of(ShipEvidence evidence) {
        boolean byDate = evidence.view().dateReleases().isPresent();
        if (byDate
                || !evidence.knowsUsual()
                || evidence.view().calendar().isPatch(requireNonNullElse(evidence.name(), ""))) {
            return Optional.empty();
        }
        int usual = evidence.earlier().usual().stream()
                .mapToInt(other -> inThreeWeeksUntil(other.shipDay(), evidence))
                .max()
                .orElse(0);
        int excess = inThreeWeeksUntil(evidence.today(), evidence) - usual - BY_CHANCE;
        return excess > 0
                ? Optional.of(new UnversionedSurge(excess, Math.max(LEAST_CLEAR, 2 * usual)))
                : Optional.empty();
    }

    private static int inThreeWeeksUntil(int day, ShipEvidence evidence) {
        return (int) evidence.projectBugs().stream()
                .filter(bug -> bug.isFiledBetween(day - ShipCriterion.UsualPace.DAYS, day)
                        && bug.releases().isEmpty())
                .count();
    }

    /**
     * The check on the rate of new bugs, phased in so that one bug more or less cannot flip the verdict. Each future
     * tolerates a different number of bugs, from 0 to {@code clear}, both in this surge and above the usual rate.
     */
    CriterionForecast phasedIn(Decision.Check shown, IntFunction<ShipFutures.Figure> pace) {
        CriterionForecast strict = CriterionForecast.limit(shown, pace);
        int limit = requireNonNull(shown.limit());
        return new CriterionForecast(shown, strict.figure(), days -> {
            ShipFutures.Figure bugs = pace.apply(days);
            return future -> {
                double tolerated = (double) clear * (future * STRIDE % Draw.ALL.size()) / Draw.ALL.size();
                return excess <= tolerated || bugs.in(future) <= limit + tolerated;
            };
        });
    }
}
