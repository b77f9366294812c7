package dev.bugcast.forecast.internal.work;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.Work;
import dev.bugcast.forecast.internal.Horizon;
import dev.bugcast.forecast.internal.LazyList;
import dev.bugcast.forecast.internal.predictive.Draw;
import dev.bugcast.forecast.internal.predictive.Quantiles;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One release's unfinished work, and how it goes on in each future. */
public final class WorkAhead {
    /** Four standard normal numbers for each future, worked out on first use. The first seven further dimensions belong to shipping. */
    private static final List<double[]> LUCK = new LazyList<>(() -> Draw.furtherPoints(11).stream()
            .map(point -> Arrays.stream(point, 7, 11).map(Draw::normal).toArray())
            .toList());

    /** With fewer finished for this version and those before it, the team's whole pace is the better guide. */
    private static final int FEWEST_OWN = 8;

    private static final int MOST_ROUNDS = 200;

    private final LocalDate today;
    private final List<String> open;
    private final long queued;
    private final Optional<Throughput> pace;
    private final Additions additions;

    private record Task(String key, int age, @Nullable Integer finishedAge, List<String> plans) {}

    private WorkAhead(ProjectView project, Predicate<String> isOwn, Predicate<String> comesFirst) {
        today = project.asOf();
        ToIntFunction<Instant> age = moment -> (int) ChronoUnit.DAYS.between(
                LocalDate.ofInstant(moment, project.rules().zone()), today);
        List<Task> tasks = project.work().stream()
                .map(issue -> {
                    Triage triage = project.triage(issue);
                    Instant finished = triage.resolved();
                    return new Task(
                            issue.key(),
                            age.applyAsInt(issue.created()),
                            finished == null ? null : age.applyAsInt(finished),
                            triage.fixVersions());
                })
                .sorted(Comparator.comparingInt(Task::age)
                        .reversed()
                        .thenComparing(task -> task.key().length())
                        .thenComparing(Task::key))
                .toList();
        Predicate<Task> own = task -> task.plans().stream().anyMatch(isOwn);
        Predicate<Task> ahead = own.negate().and(task -> task.plans().stream().anyMatch(comesFirst));
        open = tasks.stream()
                .filter(own.and(task -> task.finishedAge() == null))
                .map(Task::key)
                .toList();
        queued = tasks.stream()
                .filter(ahead.and(task -> task.finishedAge() == null))
                .count();
        // Chores with no version, and work for later ones, will go on taking their share of the team.
        List<Integer> forReleases = finished(
                tasks, own.or(ahead).or(task -> task.plans().stream().anyMatch(project.calendar()::isReleased)));
        pace = Throughput.of(forReleases)
                .filter(unused -> forReleases.size() >= FEWEST_OWN)
                .or(() -> Throughput.of(finished(tasks, task -> true)));
        additions = Additions.of(tasks.stream().filter(own).map(Task::age).toList());
    }

    /** Empty where the data cannot tell. A whole project has the work of every version to come. */
    public static Optional<WorkAhead> of(ProjectView project, @Nullable String release) {
        ReleaseCalendar calendar = project.calendar();
        String name = requireNonNullElse(release, DateReleases.NEXT);
        // A team whose work names no version plans it elsewhere, and a bucket's work is not read.
        if (!project.tellsWork()
                || calendar.putsOff(name)
                || (!project.work().isEmpty()
                        && project.work().stream()
                                .allMatch(issue ->
                                        project.triage(issue).fixVersions().isEmpty()))) {
            return Optional.empty();
        }
        List<String> coming = calendar.coming();
        List<String> before = coming.subList(0, Math.max(0, coming.indexOf(name)));
        return Optional.of(new WorkAhead(
                project,
                project.standings(name, project.asOf())::isPlanned,
                plan -> before.contains(calendar.release(plan))));
    }

    private static List<Integer> finished(List<Task> tasks, Predicate<Task> which) {
        return tasks.stream()
                .filter(which)
                .flatMap(task -> Stream.ofNullable(task.finishedAge()))
                .toList();
    }

    public List<String> open() {
        return open;
    }

    public Work forecast() {
        return new Work(open, (open.isEmpty() || pace.isPresent()) ? new Quantiles(waits(0)).dates(today) : null);
    }

    /** In each future, the days until no more than so many are unfinished. With no pace, that is now or never. */
    public double[] waits(int limit) {
        return LUCK.stream()
                .mapToDouble(luck -> open.size() <= limit
                        ? 0
                        : pace.map(team -> wait(team, open.size() - limit, luck))
                                .orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** While the team works through what there is, more comes, and so on. Earlier versions' work goes first. */
    private double wait(Throughput team, int issues, double[] luck) {
        double days = 0;
        for (int round = 0; round < MOST_ROUNDS && days <= Horizon.REMAINING_DAYS; round++) {
            double longer = team.daysFor(
                    (double) (queued + issues) + additions.within(days, luck[2], luck[3]), luck[0], luck[1]);
            if (longer - days < 0.05) {
                return longer;
            }
            days = longer;
        }
        return days;
    }

    /** The issues that are unfinished in so many days. */
    public Range unfinishedIn(int days) {
        return new Quantiles(LUCK.stream()
                        .mapToDouble(luck -> {
                            double all = open.size() + additions.within(days, luck[2], luck[3]);
                            double share = pace.map(
                                            team -> days / team.daysFor((double) queued + all, luck[0], luck[1]))
                                    .orElse(0.0);
                            return Math.ceil(Math.max(0, Math.min(all, ((double) queued + all) * (1 - share))) - 1e-9);
                        })
                        .toArray())
                .range();
    }
}
