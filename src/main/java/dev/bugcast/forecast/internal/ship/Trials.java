package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipCriterion.EscapesAtMost;
import dev.bugcast.forecast.ShipCriterion.Meets;
import dev.bugcast.forecast.ShipCriterion.OpenAtMost;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.internal.predictive.Futures;
import dev.bugcast.forecast.internal.rules.DatedRules;
import dev.bugcast.forecast.internal.rules.RuleWait;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns a project's criteria into trials: names the top severity, works out what is usual, and finds the futures for each. */
final class Trials {
    /** With fewer earlier releases, nothing is usual yet. */
    private static final int FEWEST_EARLIER = 2;

    private final ShipEvidence evidence;
    private final ShipFutures.Pace pace;
    private final ReleaseRule releaseWhen;
    private final Function<List<String>, RuleFutures> rules;
    private final Severities severities;

    /** The futures of some severities, and the rules that read them. */
    record RuleFutures(Futures futures, DatedRules rules) {
        /** The wait in each future, for a team that tests so many times faster. */
        double[] waits(ReleaseRule rule, double testing) {
            // A faster team finds more bugs a week at every point of the path.
            ReleaseRule alongThePath = rule instanceof ReleaseRule.BugsPerWeekAtMost most
                    ? new ReleaseRule.BugsPerWeekAtMost(most.bugs() / testing)
                    : rule;
            RuleWait wait = rules.waitFor(alongThePath);
            return futures.all().stream()
                    .mapToDouble(future -> {
                        double days = wait.in(future);
                        return days == 0 || testing == 1 ? days : future.delay() + (days - future.delay()) / testing;
                    })
                    .toArray();
        }
    }

    Trials(
            ShipEvidence evidence,
            ShipFutures.Pace pace,
            ReleaseRule releaseWhen,
            Function<List<String>, RuleFutures> rules) {
        this.evidence = evidence;
        this.pace = pace;
        this.releaseWhen = releaseWhen;
        this.rules = rules;
        this.severities = Severities.of(evidence.projectBugs());
    }

    Trial of(ShipCriterion given) {
        if (given.goal() instanceof OpenAtMost && !evidence.view().tellsFixes()) {
            return Trial.unknown(named(given).orElse(given), Decision.Unknown.NO_FIXES);
        }
        return named(given).map(this::ofNamed).orElseGet(() -> Trial.unknown(given, Decision.Unknown.NO_TOP_SEVERITY));
    }

    private Optional<ShipCriterion> named(ShipCriterion given) {
        return ShipCriterion.TOP.equals(given.severities())
                ? severities.top().map(top -> new ShipCriterion(given.goal(), List.of(top)))
                : Optional.of(given);
    }

    private Trial ofNamed(ShipCriterion criterion) {
        List<String> names = requireNonNullElse(
                criterion.severities(), evidence.view().rules().severities());
        if (!severities.couldHave(names)) {
            return Trial.unknown(criterion, Decision.Unknown.OTHER_SEVERITIES);
        }
        if (criterion.goal() instanceof Meets meets) {
            return Trial.rule(criterion, false, rules.apply(names).waits(meets.rule(), pace.testing()));
        }
        Optional<Integer> limit = limit(criterion.goal(), names);
        if (limit.isEmpty()) {
            return Trial.rule(
                    new ShipCriterion(new Meets(releaseWhen), criterion.severities()),
                    true,
                    rules.apply(names).waits(releaseWhen, pace.testing()));
        }
        ShipFutures futures = ShipFutures.of(evidence, names, pace);
        return criterion.goal() instanceof OpenAtMost
                ? Trial.limit(
                        criterion,
                        limit.get(),
                        futures.openNow().stream().map(TriagedBug::key).toList(),
                        futures,
                        days -> futures.openBugs(days, false))
                : Trial.limit(
                        criterion,
                        limit.get(),
                        List.of(),
                        futures,
                        days -> futures.escapes(days, ShipDay.ESCAPE_DAYS, false));
    }

    private Optional<Integer> limit(ShipCriterion.Goal goal, List<String> names) {
        boolean open = goal instanceof OpenAtMost;
        return Optional.ofNullable(open ? ((OpenAtMost) goal).bugs() : ((EscapesAtMost) goal).bugs())
                .or(() -> evidence.earlier().size() < FEWEST_EARLIER
                        ? Optional.empty()
                        : evidence.earlierOf(names).stream()
                                .map(earlier -> open ? requireNonNull(earlier.openBugs()) : earlier.escapes())
                                .max(Comparator.naturalOrder()));
    }
}
