package dev.bugcast.forecast.internal.ship;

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
import dev.bugcast.forecast.internal.work.WorkAhead;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns a project's criteria into trials: names the top severities, works out what is usual, and finds the futures for each. */
final class Trials {

    private final ShipEvidence evidence;
    private final ShipFutures.Pace pace;
    private final ReleaseRule releaseWhen;
    private final Function<SeveritySet, RuleFutures> rules;
    private final OpenList open;
    private final Escapes escapes;
    private final Optional<Blindness> blindness;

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
            OpenList open,
            Escapes escapes,
            ShipFutures.Pace pace,
            ReleaseRule releaseWhen,
            Function<SeveritySet, RuleFutures> rules) {
        this.evidence = evidence;
        this.pace = pace;
        this.releaseWhen = releaseWhen;
        this.rules = rules;
        this.open = open;
        this.escapes = escapes;
        this.blindness = Blindness.of(evidence, rules.apply(evidence.counted()).rules());
    }

    /** The severities that a criterion is about. */
    static SeveritySet severities(ShipEvidence evidence, ShipCriterion criterion) {
        List<String> asked = criterion.severities();
        return asked == null
                ? evidence.counted()
                : evidence.view().severityScale().select(asked);
    }

    Trial of(ShipCriterion given, Optional<WorkAhead> work) {
        return given.goal() instanceof ShipCriterion.UnfinishedAtMost most
                ? work.map(ahead -> Trial.work(given, most.issues(), ahead))
                        .orElseGet(() -> Trial.unknown(given, Decision.Unknown.NO_WORK))
                : ofBugs(given);
    }

    private Trial ofBugs(ShipCriterion given) {
        SeverityScale scale = evidence.view().severityScale();
        SeveritySet severities = severities(evidence, given);
        ShipCriterion criterion =
                given.severities() == null ? given : new ShipCriterion(given.goal(), scale.spelt(given.severities()));
        if (given.goal() instanceof OpenAtMost && !evidence.view().tellsFixes()) {
            return Trial.unknown(criterion, Decision.Unknown.NO_FIXES);
        }
        if (severities.asked().contains(SeverityScale.TOP) && scale.names().isEmpty()) {
            return Trial.unknown(criterion, Decision.Unknown.NO_TOP_SEVERITY);
        }
        if (!scale.couldHave(severities.asked())) {
            return Trial.unknown(criterion, Decision.Unknown.OTHER_SEVERITIES);
        }
        if (given.goal() instanceof EscapesAtMost && !evidence.view().tellsEscapes()) {
            return Trial.unknown(criterion, Decision.Unknown.NO_ESCAPES);
        }
        Trial trial = judged(criterion, severities);
        return trial.check().rule().goal() instanceof OpenAtMost || trial.holding() == null
                ? trial
                : blindness.map(trial::doubted).orElse(trial);
    }

    private Trial judged(ShipCriterion criterion, SeveritySet severities) {
        if (criterion.goal() instanceof Meets meets) {
            return rule(criterion, false, meets.rule(), severities);
        }
        Optional<Integer> limit = limit(criterion.goal(), severities);
        if (limit.isEmpty()) {
            return rule(
                    new ShipCriterion(new Meets(releaseWhen), criterion.severities()), true, releaseWhen, severities);
        }
        if (criterion.goal() instanceof OpenAtMost) {
            ShipFutures futures = ShipFutures.of(evidence, severities, open.backlog(severities), pace);
            return Trial.limit(
                    criterion,
                    limit.get(),
                    open.holding(severities).stream().map(OpenList.Item::key).toList(),
                    futures,
                    days -> futures.openBugs(days, false));
        }
        if (!evidence.hasTrend() && evidence.earlier().settled().isEmpty()) {
            return Trial.tooEarly(criterion, false, limit.get());
        }
        ShipFutures futures = ShipFutures.of(evidence, severities, pace);
        return Trial.limit(
                criterion,
                limit.get(),
                List.of(),
                futures,
                days -> futures.escapes(escapes, days, ShipDay.ESCAPE_DAYS));
    }

    private Optional<Integer> limit(ShipCriterion.Goal goal, SeveritySet severities) {
        Integer given = goal instanceof OpenAtMost most ? most.bugs() : ((EscapesAtMost) goal).bugs();
        if (given != null || !evidence.knowsUsual(goal)) {
            return Optional.ofNullable(given);
        }
        return Optional.of(
                goal instanceof OpenAtMost ? Usual.open(evidence, severities) : Usual.escapes(evidence, severities));
    }

    private Trial rule(ShipCriterion criterion, boolean standsIn, ReleaseRule rule, SeveritySet severities) {
        return evidence.hasTrend()
                ? Trial.rule(criterion, standsIn, rules.apply(severities).waits(rule, pace.testing()))
                : Trial.tooEarly(criterion, standsIn, null);
    }
}
