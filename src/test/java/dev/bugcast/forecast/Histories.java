package dev.bugcast.forecast;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.TimePause;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Small projects for tests, and their truth, counted from the issues themselves and not through the code under test.
 */
final class Histories {
    /** A Monday. */
    static final LocalDate START = LocalDate.of(2025, 1, 6);
    /** 400 bugs, of which four testers find about 1.4% a day. */
    static final SimulatedRelease FADING = SimulatedRelease.of("1.0", START, 400, 0.005, 4);

    static final SimulatedRelease FLAT = SimulatedRelease.of("1.0", START, 100_000, 0.000008, 4);

    private Histories() {}

    static ProjectHistory history(SimulatedRelease release, long seed) {
        return project(List.of(), release.bugs("SIM", 1, 1000, seed));
    }

    @SafeVarargs
    static ProjectHistory project(List<Version> versions, List<Issue>... issues) {
        return new ProjectHistory("SIM", Stream.of(issues).flatMap(List::stream).toList(), versions);
    }

    /** So many open bugs, filed at noon of a day from the start. */
    static List<Issue> bugs(String release, int count, IntUnaryOperator day, IntFunction<String> reporter) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Issue(
                        "SIM-" + release + "-" + i,
                        "Bug",
                        Issue.Role.BUG,
                        START.plusDays(day.applyAsInt(i)).atTime(12, 0).toInstant(ZoneOffset.UTC),
                        Person.named(reporter.apply(i)),
                        null,
                        new Triage("Major", null, null, List.of(release), List.of()),
                        List.of(),
                        List.of()))
                .toList();
    }

    static ProjectView view(ProjectHistory history, int day) {
        return new ProjectView(history, Fixtures.BY_VERSIONS, START.plusDays(day));
    }

    static ForecastOptions options(ReleaseRule rule) {
        return new ForecastOptions(TimePause.DEFAULT, rule, 8, List.of(28, 91), List.of());
    }

    static DatedForecast forecast(ProjectHistory history, int day, ReleaseRule rule) {
        return Forecaster.forecast(view(history, day), "1.0", options(rule));
    }

    static DatedForecast forecast(ProjectHistory history, int day) {
        return forecast(history, day, ReleaseRule.DEFAULT);
    }

    /** A release's bugs that were filed in so many days after a date, without the duplicates. */
    static long filed(ProjectHistory history, String release, LocalDate after, int days) {
        return history.issues().stream()
                .filter(issue -> issue.triage().affectsVersions().contains(release)
                        && !"Duplicate".equals(issue.triage().resolution()))
                .mapToLong(
                        issue -> ChronoUnit.DAYS.between(after, LocalDate.ofInstant(issue.created(), ZoneOffset.UTC)))
                .filter(day -> day > 0 && day <= days)
                .count();
    }

    static double median(DoubleStream values) {
        return StatUtils.percentile(values.toArray(), 50);
    }

    static boolean warns(DatedForecast forecast, Warning.Kind kind) {
        return forecast.warnings().stream().anyMatch(warning -> warning.kind() == kind);
    }
}
