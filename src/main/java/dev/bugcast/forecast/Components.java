package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.ship.SeverityShare;
import dev.bugcast.forecast.ship.SeverityShare.Recent;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.SeveritySet;
import dev.bugcast.history.WorkDay;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Breaks a release's open and coming bugs down by component. Coming bugs are split in the proportions of the recent
 * ones.
 */
final class Components {
    private static final int MAX_SHOWN = 5;
    /** The number of busiest components that are forecast, since a project can have hundreds. */
    private static final int CANDIDATES = 12;

    private Components() {}

    static List<Shipping.Component> of(ShipEvidence evidence, int horizon) {
        Futures futures = evidence.prediction().futures();
        List<TriagedBug> bugs = evidence.bugsOf(evidence.name(), evidence.counted());
        int today = evidence.today();
        double recent = bugs.stream()
                .mapToDouble(bug -> Fading.TWO_MONTHS.weight(today - bug.filed()))
                .sum();
        double comingPerRecentBug = (double) futures.next(horizon).bugs().p50() / Math.max(1, recent);
        double[] expected = futures.each(future -> future.expectedBy(horizon));
        boolean tellsFixes = evidence.view().tellsFixes();
        Map<String, Integer> open = new HashMap<>();
        Map<String, Double> roughLoad = new TreeMap<>();
        for (TriagedBug bug : bugs) {
            int isOpen = tellsFixes && bug.isOpenOn(today) ? 1 : 0;
            for (String name : bug.triage().components()) {
                open.merge(name, isOpen, Integer::sum);
                roughLoad.merge(
                        name, isOpen + comingPerRecentBug * Fading.TWO_MONTHS.weight(today - bug.filed()), Double::sum);
            }
        }
        Recent all = Recent.of(evidence, evidence.counted());
        Map<String, Set<WorkDay>> tested = evidence.release().view().effortIssueDaysByArea();
        // Effort is counted in days with a record, so that one person's gaps are not credited to several areas.
        Function<String, @Nullable Long> personDays = name -> tested.isEmpty()
                ? null
                : Long.valueOf(tested.getOrDefault(name, Set.of()).size());
        List<Shipping.Component> busiest = roughLoad.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(CANDIDATES)
                .map(Map.Entry::getKey)
                .map(name -> new Shipping.Component(
                        name,
                        tellsFixes ? open.get(name) : null,
                        next(evidence, name, all, expected),
                        personDays.apply(name)))
                .sorted(Comparator.comparingLong(each ->
                        -requireNonNullElse(each.open(), 0) - each.next().p50()))
                .toList();
        // An area with few bugs looks clean, so the least tested of those follow the busiest.
        Stream<Shipping.Component> withoutBugs = tested.keySet().stream()
                .filter(area -> roughLoad.keySet().stream().noneMatch(area::equalsIgnoreCase))
                .map(area -> new Shipping.Component(
                        area, tellsFixes ? 0 : null, new Range(0, 0, 0), personDays.apply(area)));
        Stream<Shipping.Component> leastTested = Stream.concat(busiest.stream().skip(MAX_SHOWN), withoutBugs)
                .filter(each -> each.personDays() != null)
                .sorted(Comparator.comparing(each -> requireNonNull(each.personDays())))
                .limit(MAX_SHOWN);
        return Stream.concat(busiest.stream().limit(MAX_SHOWN), leastTested).toList();
    }

    private static Range next(ShipEvidence evidence, String name, Recent all, double[] expected) {
        SeveritySet counted = evidence.counted();
        Recent own = Recent.of(evidence, bug -> bug.triage().components().contains(name) && bug.isIn(counted));
        SeverityShare portion = SeverityShare.of(own, all, name);
        ShipFutures.Figure bugs = index -> {
            Future future = evidence.future(index);
            return (double) portion.arrivals(index, future)
                    .bugs(expected[index] * Math.min(1, portion.in(index)), future.clump() * portion.ratio());
        };
        return bugs.range();
    }
}
