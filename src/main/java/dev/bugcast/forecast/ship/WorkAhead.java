package dev.bugcast.forecast.ship;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.Work;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Simulates, for each future, when a release's planned issues other than bugs will be finished. They form a queue
 * behind earlier versions' work, and new issues keep joining it.
 */
public final class WorkAhead {
    /**
     * Four standard normal draws for each future: the team's throughput, the random scatter of finishing times at that
     * throughput, and the rate and duration of new issues. Dimensions 0 to 6 are {@link ShipDraw}'s.
     */
    private static final List<double[]> DRAWS = new LazyList<>(() -> Draw.furtherPoints(11).stream()
            .map(point -> Arrays.stream(point, 7, 11).map(Draw::normal).toArray())
            .toList());

    /**
     * The fewest finished issues of this and earlier versions that give a pace. With fewer, all finished work is used.
     */
    private static final int FEWEST_OWN = 8;

    /** The most fixed-point iterations in one future. */
    private static final int MOST_ROUNDS = 200;

    private final LocalDate today;
    private final List<String> open = new ArrayList<>();
    /** The number of unfinished issues that are planned for earlier versions and not for this one. */
    private long queuedAhead;

    private final Optional<Throughput> pace;
    private final Additions additions;

    private WorkAhead(
            ProjectView project, Predicate<String> isOwn, Predicate<String> comesFirst, Predicate<Issue> isAccepted) {
        today = project.asOf();
        ToIntFunction<Instant> age = moment -> (int) ChronoUnit.DAYS.between(
                LocalDate.ofInstant(moment, project.rules().zone()), today);
        List<Issue> oldestFirst = new ArrayList<>(project.work());
        oldestFirst.sort(Comparator.<Issue>comparingInt(issue -> -age.applyAsInt(issue.created()))
                .thenComparing(issue -> issue.key().length())
                .thenComparing(Issue::key));
        List<Integer> filed = new ArrayList<>();
        List<Integer> finished = new ArrayList<>();
        List<Integer> forReleases = new ArrayList<>();
        for (Issue issue : oldestFirst) {
            Triage triage = project.triage(issue);
            boolean own = triage.fixVersions().stream().anyMatch(isOwn);
            boolean ahead = triage.fixVersions().stream().anyMatch(comesFirst);
            if (own) {
                filed.add(age.applyAsInt(issue.created()));
            }
            if (triage.resolved() != null) {
                finished.add(age.applyAsInt(triage.resolved()));
                // Throughput leaves out unversioned work and later versions', which will go on using part of the team's
                // time.
                if (own || ahead || triage.fixVersions().stream().anyMatch(project.calendar()::isReleased)) {
                    forReleases.add(age.applyAsInt(triage.resolved()));
                }
            } else if (own && !isAccepted.test(issue)) {
                open.add(issue.key());
            } else if (ahead && !own) {
                queuedAhead++;
            }
        }
        pace = Throughput.of(forReleases)
                .filter(unused -> forReleases.size() >= FEWEST_OWN)
                .or(() -> Throughput.of(finished));
        additions = Additions.of(filed);
    }

    /**
     * The work of a release or, for null, of all coming versions. Empty if planned work was not read, if none of it
     * names a version, or if the release is a holding version such as Backlog.
     */
    public static Optional<WorkAhead> of(ProjectView project, @Nullable String release, Predicate<Issue> isAccepted) {
        ReleaseCalendar calendar = project.calendar();
        String name = requireNonNullElse(release, DateReleases.NEXT);
        // If no work names a version, the team plans elsewhere. A holding version's work is not synced.
        List<Issue> work = project.work();
        boolean unversioned = work.stream()
                .allMatch(issue -> project.triage(issue).fixVersions().isEmpty());
        if (!project.tellsWork() || calendar.isBucket(name) || (!work.isEmpty() && unversioned)) {
            return Optional.empty();
        }
        List<String> coming = calendar.coming();
        List<String> before = coming.subList(0, Math.max(0, coming.indexOf(name)));
        Predicate<String> isOwn = project.standings(name, project.asOf())::isPlanned;
        return Optional.of(new WorkAhead(project, isOwn, plan -> before.contains(calendar.release(plan)), isAccepted));
    }

    public List<String> open() {
        return List.copyOf(open);
    }

    public Work forecast() {
        return new Work(open, (open.isEmpty() || pace.isPresent()) ? new Quantiles(waits(0)).dates(today) : null);
    }

    /**
     * For each future, the days until at most {@code limit} issues are unfinished: 0 if that already holds, and
     * otherwise infinite if the throughput is unknown.
     */
    public double[] waits(int limit) {
        int issues = open.size() - limit;
        return DRAWS.stream()
                .mapToDouble(draws -> issues <= 0 ? 0 : wait(issues, draws))
                .toArray();
    }

    /**
     * Solves {@code days = daysFor(queued + issues + additions(days))} by fixed-point iteration. Earlier versions' work
     * is done first.
     */
    private double wait(int issues, double[] draws) {
        double days = 0;
        for (int round = 0; round < MOST_ROUNDS && days <= Horizon.REMAINING_DAYS; round++) {
            double longer =
                    daysFor((double) (queuedAhead + issues) + additions.within(days, draws[2], draws[3]), draws);
            if (longer - days < 0.05) {
                return longer;
            }
            days = longer;
        }
        return days;
    }

    /** The range of the number of issues still unfinished {@code days} from today, including those added by then. */
    public Range unfinishedIn(int days) {
        IntToDoubleFunction unfinished = future -> {
            double[] draws = DRAWS.get(future);
            double all = open.size() + additions.within(days, draws[2], draws[3]);
            double share = days / daysFor((double) queuedAhead + all, draws);
            return Math.ceil(Math.max(0, Math.min(all, ((double) queuedAhead + all) * (1 - share))) - 1e-9);
        };
        return Quantiles.of(DRAWS.size(), unfinished).range();
    }

    private double daysFor(double issues, double[] draws) {
        return pace.isPresent() ? pace.get().daysFor(issues, draws[0], draws[1]) : Double.POSITIVE_INFINITY;
    }
}
