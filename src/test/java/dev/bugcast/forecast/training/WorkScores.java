package dev.bugcast.forecast.training;

import dev.bugcast.Fixtures;
import dev.bugcast.backtest.Loss;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.forecast.ship.WorkAhead;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;

/** Scores the day on which planned work is done, beside the method of other tools. Run by {@code bench/run}. */
public final class WorkScores {
    private static final LocalDate START = LocalDate.of(2025, 1, 6);
    private static final int TRIALS = 200;

    private WorkScores() {}

    /** {@code inside} is the share of truths within Bugcast's range. */
    public record Score(int cases, double loss, double inside, double peerLoss, double peerInside) {}

    private record Case(int truth, double[] said, double[] peer) {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) throws IOException {
        for (int tasks : List.of(25, 100)) {
            System.out.println(
                    tasks + " more tasks, real: " + pace(Path.of(args[0], "data", "train", "TRAIN.work.csv"), tasks));
        }
        for (double added : List.of(0.0, 0.25, 0.5)) {
            System.out.println(added + " added for each one finished, simulated: " + growing(added, 400));
        }
    }

    /** Each week from the 120th day on, the days until so many more are finished. */
    public static Score pace(Path file, int tasks) throws IOException {
        List<Integer> days = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> (int) ChronoUnit.DAYS.between(START, LocalDate.parse(line.substring(0, 10))))
                .sorted()
                .toList();
        List<Case> cases = new ArrayList<>();
        for (int today = days.get(0) + 120; today < days.get(days.size() - tasks); today += 7) {
            int now = today;
            List<Integer> past = days.stream().filter(day -> day <= now).toList();
            List<Issue> issues = Stream.concat(
                            past.stream().map(day -> report(days.get(0), day)),
                            IntStream.range(0, tasks).mapToObj(task -> report(days.get(0), null)))
                    .toList();
            cases.add(new Case(
                    days.get(past.size() + tasks - 1) - today, said(issues, today), resampled(past, today, tasks)));
        }
        return score(cases);
    }

    /**
     * A team works through a version in batches, at a pace that wanders. Work is added until the version is frozen, if
     * it ever is.
     */
    public static Score growing(double added, int teams) {
        List<Case> cases = new ArrayList<>();
        for (int team = 0; team < teams; team++) {
            Random random = new Random(new Random(team).nextLong());
            double usual = 0.3 + 1.2 * random.nextDouble();
            int planned = (int) (usual * (60 + random.nextInt(60)));
            int frozen = random.nextBoolean() ? 60 + random.nextInt(120) : Integer.MAX_VALUE;
            List<Integer> filed = new ArrayList<>(Collections.nCopies(planned, 0));
            List<Integer> finished = new ArrayList<>();
            double wander = 0.25 * random.nextGaussian();
            for (int day = 1; finished.size() < filed.size(); day++) {
                wander = 0.98 * wander + 0.05 * random.nextGaussian();
                if (day < frozen && random.nextDouble() < added * usual) {
                    filed.add(day);
                }
                if (random.nextDouble() < usual * Math.exp(wander) / 2) {
                    finished.addAll(
                            Collections.nCopies(Math.min(filed.size() - finished.size(), 1 + random.nextInt(3)), day));
                }
            }
            int today = 28 + random.nextInt(21);
            int truth = finished.get(finished.size() - 1) - today;
            List<Integer> past = finished.stream().filter(day -> day <= today).toList();
            if (truth > 0 && past.size() >= 3) {
                List<Issue> issues = IntStream.range(0, filed.size())
                        .mapToObj(i -> report(filed.get(i), finished.get(i)))
                        .toList();
                cases.add(new Case(
                        truth,
                        said(issues, today),
                        resampled(
                                past,
                                today,
                                (int) filed.stream().filter(day -> day <= today).count() - past.size())));
            }
        }
        return score(cases);
    }

    private static Issue report(int filed, Integer finished) {
        IntFunction<Instant> noon = day -> START.plusDays(day).atTime(12, 0).toInstant(ZoneOffset.UTC);
        return new Issue(
                "SIM-1",
                "Story",
                Issue.Role.WORK,
                noon.apply(filed),
                null,
                null,
                new Triage(
                        null,
                        finished == null ? null : "Done",
                        finished == null ? null : noon.apply(finished),
                        List.of(),
                        List.of("1.0")),
                List.of(),
                List.of());
    }

    private static double[] said(List<Issue> issues, int today) {
        ProjectView view = new ProjectView(
                new ProjectHistory("SIM", List.of(), List.of(), true, List.of(), issues),
                Fixtures.BY_VERSIONS,
                START.plusDays(today));
        When<LocalDate> done = WorkAhead.of(view, "1.0", issue -> false)
                .orElseThrow()
                .forecast()
                .doneBy();
        return Stream.of(done.p10(), done.p50(), done.p90())
                .mapToDouble(day -> day == null ? Forecaster.REMAINING_DAYS : ChronoUnit.DAYS.between(view.asOf(), day))
                .toArray();
    }

    /** Draws days from the last 30 until the tasks are done. */
    private static double[] resampled(List<Integer> past, int today, int tasks) {
        int[] counts = IntStream.range(0, 30)
                .map(age -> Collections.frequency(past, today - age))
                .toArray();
        Random random = new Random(today);
        double[] waits = IntStream.range(0, TRIALS)
                .mapToDouble(trial -> {
                    int days = 0;
                    for (int done = 0; done < tasks && days < Forecaster.REMAINING_DAYS; days++) {
                        done += counts[random.nextInt(counts.length)];
                    }
                    return days;
                })
                .sorted()
                .toArray();
        return new double[] {waits[TRIALS / 10], waits[TRIALS / 2], waits[9 * TRIALS / 10]};
    }

    private static Score score(List<Case> cases) {
        ToDoubleFunction<ToDoubleFunction<Case>> mean = figure ->
                Precision.round(cases.stream().mapToDouble(figure).average().orElseThrow(), 3);
        ToDoubleBiFunction<Case, double[]> loss = (each, range) -> Loss.of(each.truth(), range[0], range[1], range[2]);
        ToDoubleBiFunction<Case, double[]> inside =
                (each, range) -> range[0] <= each.truth() && each.truth() <= range[2] ? 1 : 0;
        return new Score(
                cases.size(),
                mean.applyAsDouble(each -> loss.applyAsDouble(each, each.said())),
                mean.applyAsDouble(each -> inside.applyAsDouble(each, each.said())),
                mean.applyAsDouble(each -> loss.applyAsDouble(each, each.peer())),
                mean.applyAsDouble(each -> inside.applyAsDouble(each, each.peer())));
    }
}
