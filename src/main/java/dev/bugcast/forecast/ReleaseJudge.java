package dev.bugcast.forecast;

import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.ship.Escapes;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.forecast.ship.WorkAhead;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeveritySet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Applies a project's ship criteria to one release, for any ship day and any pace of testing and fixing. */
final class ReleaseJudge {
    private final ShipEvidence evidence;
    private final ProjectView project;
    private final DatedRules rules;
    private final ForecastOptions options;
    private final ReplayCache cache;
    private final ShipScenario scenario;
    private final OpenList open;
    private final Doubts doubts;
    private final Optional<WorkAhead> work;
    private final List<ShipCriterion> criteria;
    private final Map<String, DatedRules> rulesBySeverities = new HashMap<>();

    ReleaseJudge(DatedRules rules, List<TriagedBug> projectBugs, ForecastOptions options, ReplayCache cache) {
        this.evidence = ShipEvidence.of(rules.prediction(), projectBugs, rules.pause(), cache);
        this.project = evidence.view();
        this.rules = rules;
        this.options = options;
        this.cache = cache;
        ShipFutures.Pace pace = ShipFutures.Pace.of(LearnedWeights.SHIP.sums(evidence.signals()));
        this.scenario = new ShipScenario(
                evidence,
                ShipFutures.of(evidence, evidence.counted(), pace),
                new Escapes(evidence, pace, LearnedWeights.ESCAPES));
        this.open = OpenList.today(evidence, options.policy());
        this.doubts = new Doubts(evidence, open, options.policy());
        this.work = WorkAhead.of(project, evidence.name(), open.accepted()::include);
        boolean hasWork = work.isPresent() && !project.work().isEmpty();
        this.criteria = Criteria.inForce(evidence, options.policy(), hasWork);
        rulesBySeverities.put(evidence.counted().key(), rules);
    }

    /** The futures at the team's current pace. */
    ShipScenario scenario() {
        return scenario;
    }

    /** Empty where the data cannot show planned work. */
    Optional<WorkAhead> work() {
        return work;
    }

    /** Warnings about severities that the criteria cannot use as they were meant. */
    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        doubts.ofUnrankedNames().ifPresent(warnings::add);
        warnings.addAll(Criteria.warnings(evidence, options.policy()));
        return warnings;
    }

    Decision decide(int daysToShip, ShipFutures.Pace pace) {
        Decider decider = decider(daysToShip, pace);
        ShipScenario atPace = scenario.at(pace);
        String name = evidence.name();
        String previousRelease =
                name == null ? null : project.calendar().previous(name).orElse(null);
        return decider.decide(
                atPace.shippingIn(daysToShip),
                cheapestDay(atPace),
                openBugs(decider.checks()),
                previousRelease,
                EarlierRecord.of(evidence, criteria, options.policy()));
    }

    /** The days until every criterion passes; empty where one cannot be judged, or no such day is in sight. */
    OptionalInt daysUntilShippable(ShipFutures.Pace pace) {
        return decider(0, pace).daysUntilAllPass();
    }

    /** Null without costs, a trend or countable escapes. */
    private @Nullable LocalDate cheapestDay(ShipScenario atPace) {
        ShipPolicy.Costs costs = options.policy().costs();
        if (costs == null || !evidence.hasTrend() || !project.tellsEscapes()) {
            return null;
        }
        return atPace.cheapestDay(costs, scenario.pace());
    }

    /**
     * The open bugs to list: all under an {@code openAtMost} limit, but under {@code nearUsual} only once it is
     * exceeded.
     */
    private OpenBugs openBugs(List<CriterionForecast> checks) {
        List<SeveritySet> strict = criteria.stream()
                .filter(criterion -> criterion.goal() instanceof ShipCriterion.OpenAtMost && project.tellsFixes())
                .map(criterion -> evidence.severities(criterion.severities()))
                .toList();
        List<SeveritySet> exceeded = checks.stream()
                .map(CriterionForecast::shown)
                .filter(check -> check.rule().goal() instanceof ShipCriterion.OpenNearUsual && check.toFix() > 0)
                .map(check -> evidence.severities(check.rule().severities()))
                .toList();
        return open.report(strict, exceeded);
    }

    private Decider decider(int daysToShip, ShipFutures.Pace pace) {
        CriterionForecaster forecaster =
                new CriterionForecaster(evidence, open, work, scenario.escapes(), pace, options, this::rulesFor);
        // Two criteria can resolve to the same check, as when both fall back on the release rule.
        Map<Decision.Check, CriterionForecast> distinct = new LinkedHashMap<>();
        for (ShipCriterion criterion : criteria) {
            CriterionForecast check = forecaster.forecast(criterion);
            distinct.putIfAbsent(check.shown(), check);
        }
        List<CriterionForecast> checks = List.copyOf(distinct.values());
        boolean restsOnComingBugs = !checks.stream().allMatch(CriterionForecast::isInTheTeamsHands);
        return new Decider(
                project,
                checks,
                TestingEvidence.of(evidence, rules, daysToShip),
                doubts.all(restsOnComingBugs),
                options.policy().confidence(),
                evidence.hasTrend() && rules.isSlowing(),
                days -> passesIfRescheduled(days, pace));
    }

    /**
     * Whether the criteria on coming bugs pass with the ship day moved to {@code days} from today, both when the
     * version's date is changed and when it keeps its date and {@code --ship-on} names the day.
     */
    private boolean passesIfRescheduled(int days, ShipFutures.Pace pace) {
        ReleaseJudge rescheduled = new ReleaseJudge(rules.shippingIn(days), evidence.projectBugs(), options, cache);
        double testingFactor = pace.testing() / scenario.pace().testing();
        double fixingFactor = pace.fixing() / scenario.pace().fixing();
        ShipFutures.Pace rescheduledPace = rescheduled.scenario.pace().faster(testingFactor, fixingFactor);
        if (!rescheduled.decider(days, rescheduledPace).comingBugChecksPass(days)) {
            return false;
        }
        boolean hasOwnDate = evidence.release().view().planned().isPresent();
        return !hasOwnDate || decider(days, pace).comingBugChecksPass(days);
    }

    /** A release rule on other severities needs their own trend. Its futures share their draws with the release's. */
    private DatedRules rulesFor(SeveritySet severities) {
        return rulesBySeverities.computeIfAbsent(severities.key(), unused -> {
            ProjectLog other = new ProjectLog(
                    project.withSeverities(project.severityScale().namesIn(severities)));
            return new DatedRules(
                    Prediction.of(other, evidence.name(), rules.pause(), cache), rules.pause(), rules.hoursPerDay());
        });
    }
}
