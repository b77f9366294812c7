package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.ship.Escapes;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The simulated futures of one release at one pace of testing and fixing, read as figures for any ship day.
 *
 * @param futures of the severities that the project counts
 */
record ShipScenario(ShipEvidence evidence, ShipFutures futures, Escapes escapes) {
    private static final int CHART_POINTS = 12;

    /** The days after shipping at which the chart of escapes has a point. */
    private static final List<Integer> ESCAPE_CHART_DAYS = List.of(10, 30, 60, ShipDay.ESCAPE_DAYS);

    /** The futures used to price a ship day. Every day is priced, and a quarter of them is enough for quantiles. */
    private static final int COST_DRAWS = 256;

    ShipScenario at(ShipFutures.Pace pace) {
        return new ShipScenario(evidence, futures.at(pace), escapes);
    }

    ShipFutures.Pace pace() {
        return futures.pace();
    }

    /** The new, open and escaped bugs if the release ships {@code days} from today. */
    ShipDay shippingIn(int days) {
        ProjectView project = evidence.view();
        Range open = project.tellsFixes() ? futures.openBugs(days).range() : null;
        Range escaped = project.tellsEscapes()
                ? futures.escapes(escapes, days, ShipDay.ESCAPE_DAYS).range()
                : null;
        return new ShipDay(dateIn(days), futures.newBugs(0, days).range(), open, escaped);
    }

    /** The chart of found, fixed and open bugs over the next {@code chartDays}. */
    List<Shipping.Tally> chartUntilShipping(int chartDays) {
        List<Integer> days = IntStream.rangeClosed(0, CHART_POINTS)
                .map(point -> chartDays * point / CHART_POINTS)
                .distinct()
                .boxed()
                .toList();
        return new LazyList<>(days, this::tallyIn);
    }

    private Shipping.Tally tallyIn(int days) {
        int foundSoFar = evidence.release().view().bugs().size();
        ShipFutures.Figure found = futures.newBugs(0, days).plus(future -> foundSoFar);
        if (!evidence.view().tellsFixes()) {
            return new Shipping.Tally(dateIn(days), found.range(), null, null);
        }
        ShipFutures.Figure open = futures.openBugs(days);
        return new Shipping.Tally(dateIn(days), found.range(), found.minus(open).range(), open.range());
    }

    /** The chart of new bugs plus escapes, by the days since shipping. */
    List<Next> chartAfterShipping(int daysToShip) {
        return new LazyList<>(ESCAPE_CHART_DAYS, daysAfter -> {
            ShipFutures.Figure escaped = futures.escapes(escapes, daysToShip, daysAfter);
            return new Next(
                    daysAfter, futures.newBugs(0, daysToShip).plus(escaped).range(), null);
        });
    }

    /**
     * Okumoto and Goel's optimal release day: the one with the least cost of delay plus cost of escapes.
     *
     * @param currentPace the pace with no change of team
     */
    LocalDate cheapestDay(ShipPolicy.Costs costs, ShipFutures.Pace currentPace) {
        ShipFutures bestGuess = futures.at(pace().withoutSafetyMargin());
        Escapes likelyEscapes = new Escapes(evidence, currentPace.withoutSafetyMargin(), LearnedWeights.ESCAPES);
        int bestDay = 0;
        double leastCost = Double.POSITIVE_INFINITY;
        for (int days = 0; days <= Horizon.REMAINING_DAYS && costs.dayOfDelay() * days < leastCost; days++) {
            int daysToShip = days;
            Quantiles escaped = Quantiles.of(
                    COST_DRAWS,
                    future -> bestGuess.expectedEscapes(likelyEscapes, future, daysToShip, ShipDay.ESCAPE_DAYS));
            double cost = costs.dayOfDelay() * days + costs.escapedBug() * swansonMean(escaped);
            if (cost < leastCost) {
                leastCost = cost;
                bestDay = days;
            }
        }
        return dateIn(bestDay);
    }

    /** Swanson's rule. The plain mean would be dominated by a few futures in which the bug rate never falls. */
    private static double swansonMean(Quantiles values) {
        return 0.3 * values.p10() + 0.4 * values.p50() + 0.3 * values.p90();
    }

    private LocalDate dateIn(int days) {
        return evidence.view().asOf().plusDays(days);
    }
}
