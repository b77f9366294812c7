package dev.bugcast.forecast.training;

import dev.bugcast.backtest.ShipDays;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.ProjectView;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The verdict of each standard that {@code backtest --ship-days} may offer, on the eve of every real release. Run by
 * {@code bench/run}.
 */
final class StandardScores {

    private StandardScores() {}

    private record Eve(Forecaster forecaster, String release) {
        Stream<Decision> judge(List<ShipCriterion> criteria) {
            ShipPolicy policy = new ShipPolicy(criteria, ShipPolicy.DEFAULT.confidence(), null);
            ForecastOptions options = new ForecastOptions(
                    TimePause.DEFAULT, ReleaseRule.DEFAULT, 8, List.of(28), List.of(), policy, ShipQuestion.NONE);
            return Stream.ofNullable(forecaster.forecast(release, options).decision());
        }
    }

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        List<Eve> eves = RealData.in(Path.of(args[0], "data", "tracker")).stream()
                .flatMap(data -> eves(data.atTheEnd(RealData.ALL_BUGS)))
                .toList();
        List<List<ShipCriterion>> standards = ShipDays.standards(List.of("Blocker"));
        print("the default", eves, standards.get(0));
        print("no Blocker, with top bugs as usual", eves, standards.get(1));
        print("no Blocker", eves, standards.get(2));
    }

    private static Stream<Eve> eves(ProjectView end) {
        ReplayCache replays = new ReplayCache();
        LocalDate firstBug = end.release(null).bugs().get(0).filed();
        return end.calendar().line().stream()
                .flatMap(name -> end
                        .calendar()
                        .shipped(name)
                        .filter(day -> day.isAfter(firstBug))
                        .map(day -> new Eve(new Forecaster(end.on(day.minusDays(1)), replays), name))
                        .stream());
    }

    private static void print(String title, List<Eve> eves, List<ShipCriterion> criteria) {
        Map<Decision.Verdict, Long> verdicts = eves.parallelStream()
                .flatMap(eve -> eve.judge(criteria))
                .collect(Collectors.groupingBy(Decision::verdict, TreeMap::new, Collectors.counting()));
        System.out.println(title + ", of " + eves.size() + " releases: " + verdicts);
    }
}
