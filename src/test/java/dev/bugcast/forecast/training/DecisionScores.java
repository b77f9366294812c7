package dev.bugcast.forecast.training;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.SeveritySet;
import dev.bugcast.history.Standings;
import dev.bugcast.history.Triage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Of the times that a decision gave some chance, how often its criteria then held. Run by {@code bench/run}. */
final class DecisionScores {
    /** Few teams are ever told to ship. So many of those with test days give about 200 such nights. */
    private static final int SIMULATED_TEAMS = 1600;

    private static final double[] EDGES = {0, 0.205, 0.4, 0.6, 0.7, 0.9, 1.01};

    private static final List<ShipCriterion> USUAL = List.of(
            new ShipCriterion(new ShipCriterion.OpenAtMost(null), null),
            new ShipCriterion(new ShipCriterion.EscapesAtMost(null), null));

    private DecisionScores() {}

    record Night(ProjectView end, String release, LocalDate shipped, int lead) {}

    private record Outcome(Decision.Verdict verdict, double chance, boolean held) {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        List<Night> real = RealData.in(Path.of(args[0], "data", "tracker")).stream()
                .map(data -> data.atTheEnd(RealData.ALL_BUGS))
                .flatMap(end -> end.releaseNames().stream()
                        .filter(name -> !TrainingSet.wasMigrated(end, name))
                        .flatMap(name -> nights(end, name)))
                .toList();
        report("open source, the default criteria", real, ShipPolicy.DEFAULT.shipWhen());
        report(
                "open source, with Blocker alone for top",
                real,
                List.of(
                        new ShipCriterion(new ShipCriterion.OpenAtMost(0), List.of("Blocker")),
                        new ShipCriterion(new ShipCriterion.EscapesAtMost(null), null)));
        report("open source, no more open bugs and escapes than usual", real, USUAL);
        report(
                "open source with under 10 bugs, open bugs and escapes as usual",
                RealData.in(Path.of(args[0], "data", "tracker")).stream()
                        .map(data -> data.atTheEnd(RealData.ALL_BUGS))
                        .flatMap(end -> end.releaseNames().stream()
                                .filter(name -> !TrainingSet.wasMigrated(end, name))
                                .flatMap(name -> nights(end, name, true))
                                .filter(night -> night.lead() == 7))
                        .toList(),
                USUAL);
        report(
                "open source by date, open bugs as usual",
                RealData.in(Path.of(args[0], "data", "tracker")).stream()
                        .map(RealData::byDate)
                        .flatMap(end -> end.releaseNames().stream().flatMap(name -> nights(end, name)))
                        .toList(),
                USUAL.subList(0, 1));
        report(
                "the real train, escapes as usual",
                RealData.in(Path.of(args[0], "data", "train")).stream()
                        .map(data -> data.atTheEnd(RealData.BY_DATE))
                        .flatMap(end -> end.releaseNames().stream()
                                .flatMap(name -> Stream.of(2, 7, 14)
                                        .flatMap(lead -> end
                                                .release(name)
                                                .shipped()
                                                .filter(day -> !day.plusDays(ShipDay.ESCAPE_DAYS)
                                                        .isAfter(end.asOf()))
                                                .map(day -> new Night(end, name, day, lead))
                                                .stream())))
                        .toList(),
                USUAL.subList(1, 2));
        report(
                "simulated, the default criteria",
                simulated(habits -> true, SIMULATED_TEAMS),
                ShipPolicy.DEFAULT.shipWhen());
        report(
                "simulated with test days, the default criteria",
                simulated(habits -> habits.testEvery() > 1, SIMULATED_TEAMS),
                ShipPolicy.DEFAULT.shipWhen());
    }

    /** A team's habits are the first thing that is drawn from its seed. */
    static List<Night> simulated(Predicate<SimulatedTeams.Habits> kind, int teams) {
        return LongStream.iterate(20_000, team -> team + 1)
                .map(team -> new Random(team).nextLong())
                .filter(seed -> kind.test(SimulatedTeams.Habits.any(new Random(seed))))
                .limit(teams)
                .mapToObj(seed -> SimulatedTeams.shipping(new Random(seed)))
                .flatMap(made -> nights(
                        new ProjectView(
                                made.history(), RealData.ALL_BUGS, made.start().plusDays(made.days() + 365)),
                        made.release()))
                .toList();
    }

    private static Stream<Night> nights(ProjectView end, String release) {
        return nights(end, release, false);
    }

    private static Stream<Night> nights(ProjectView end, String release, boolean small) {
        return end
                .release(release)
                .shipped()
                .filter(day -> !day.plusDays(ShipDay.ESCAPE_DAYS).isAfter(end.asOf()))
                .stream()
                .flatMap(day -> Stream.of(7, 28, 56).map(lead -> new Night(end, release, day, lead)))
                .filter(night -> small
                        == end.release(release)
                                        .filedBetween(
                                                LocalDate.MIN, night.shipped().minusDays(night.lead()))
                                < ProjectView.FEWEST_BUGS);
    }

    private static void report(String title, List<Night> nights, List<ShipCriterion> criteria) {
        ForecastOptions options = new ForecastOptions(
                TimePause.DEFAULT,
                ReleaseRule.DEFAULT,
                8,
                List.of(28),
                List.of(),
                new ShipPolicy(criteria, 0.8, null),
                ShipQuestion.NONE);
        ReplayCache cache = new ReplayCache();
        List<Outcome> outcomes = nights.parallelStream()
                .flatMap(night -> {
                    Decision decision = new Forecaster(
                                    night.end().on(night.shipped().minusDays(night.lead())), cache)
                            .forecast(night.release(), options)
                            .decision();
                    return decision == null
                            ? Stream.<Outcome>empty()
                            : Stream.of(new Outcome(
                                    decision.verdict(),
                                    requireNonNullElse(decision.chance(), Double.NaN),
                                    decision.criteria().stream().allMatch(check -> held(check, night))));
                })
                .toList();
        System.out.println(title + ", " + outcomes.size() + " nights");
        for (int bin = 1; bin < EDGES.length; bin++) {
            double low = EDGES[bin - 1];
            double high = EDGES[bin];
            print(
                    String.format(Locale.ROOT, "%.0f%% to %.0f%%", 100 * low, Math.min(100, 100 * high)),
                    outcomes.stream()
                            .filter(each -> each.chance() >= low && each.chance() < high)
                            .toList());
        }
        for (Decision.Verdict verdict :
                List.of(Decision.Verdict.HOLD, Decision.Verdict.CLOSE_CALL, Decision.Verdict.SHIP)) {
            print(
                    verdict.word(),
                    outcomes.stream().filter(each -> each.verdict() == verdict).toList());
        }
    }

    static boolean held(Decision.Check check, Night night) {
        SeveritySet severities = night.end()
                .severityScale()
                .select(requireNonNullElse(check.rule().severities(), List.of()));
        ReleaseView release = night.end()
                .withSeverities(night.end().severityScale().namesIn(severities))
                .release(night.release());
        LocalDate day = night.shipped();
        if (check.limit() == null && !check.standsInForUsual()) {
            return false;
        }
        if (check.rule().limitsOpenBugs() && night.end().dateReleases().isPresent()) {
            return release.bugs().stream()
                            .filter(bug -> !bug.filed().isAfter(day)
                                    && (bug.resolved() == null || bug.resolved().isAfter(day)))
                            .count()
                    <= check.limit();
        }
        if (check.rule().limitsOpenBugs()) {
            Standings standings = night.end().standings(night.release(), day.minusDays(1));
            ProjectView then = night.end().on(day);
            return then.issues().stream()
                            .filter(issue -> {
                                Triage triage = then.triage(issue);
                                LocalDate filed = LocalDate.ofInstant(issue.created(), ZoneOffset.UTC);
                                return !filed.isAfter(day)
                                        && triage.resolved() == null
                                        && severities.has(triage)
                                        && standings
                                                .of(then.foundIn(triage), triage.fixVersions(), filed)
                                                .holds();
                            })
                            .count()
                    <= check.limit();
        }
        if (check.rule().goal() instanceof ShipCriterion.UsualPace) {

            LocalDate since = day.minusDays(ShipCriterion.UsualPace.DAYS);
            long strays = night.end().issues().stream()
                    .filter(issue -> night.end().releasesOf(issue).isEmpty())
                    .map(issue -> LocalDate.ofInstant(issue.created(), ZoneOffset.UTC))
                    .filter(filed -> filed.isAfter(since) && !filed.isAfter(day))
                    .count();
            return release.filedBetween(since, day) + strays <= check.limit();
        }
        // The release rule, by its default of 90% found, stands in where nothing is usual yet.
        return check.standsInForUsual()
                ? 9 * release.filedBetween(day, day.plusDays(Forecaster.REMAINING_DAYS - night.lead()))
                        <= release.filedBetween(LocalDate.MIN, day)
                : release.filedBetween(day, day.plusDays(ShipDay.ESCAPE_DAYS)) <= check.limit();
    }

    private static void print(String name, List<Outcome> outcomes) {
        System.out.printf(
                Locale.ROOT,
                "  %-12s %4d nights, said %3.0f%%, held %3.0f%%%n",
                name,
                outcomes.size(),
                100
                        * outcomes.stream()
                                .mapToDouble(Outcome::chance)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0),
                100.0 * outcomes.stream().filter(Outcome::held).count() / outcomes.size());
    }
}
