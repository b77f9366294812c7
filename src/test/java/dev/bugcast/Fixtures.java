package dev.bugcast;

import dev.bugcast.config.Settings;
import dev.bugcast.effort.Series;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.report.Provenance;
import dev.bugcast.report.ReleaseReport;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;

/** Small series from the papers, and seeded simulated ones. */
public final class Fixtures {
    public static final ReadOptions PLAIN_FILE = new ReadOptions(
            ZoneOffset.UTC, null, null, Settings.DEFAULT.issueTypes(), Settings.DEFAULT.severityField());

    /** The default rules, but with no automatic choice of dates. */
    public static final CountingRules BY_VERSIONS = Settings.DEFAULT
            .withFlags(Json.object().put("releaseField", "versions"))
            .countingRules(ZoneOffset.UTC);

    /** Bluvband, Porotsky and Talmor, Table 1: the effort, in person-hours, at each of 20 critical bugs. */
    private static final double[] CRITICAL_BUGS = {
        1, 60, 87, 168, 258, 269, 309, 423, 474, 505, 600, 731, 808, 927, 1017, 1173, 1481, 1906, 1918, 3063
    };

    /** Al turk, Table 1: days between the failures of the Naval Tactical Data System. */
    private static final double[] NTDS_GAPS = {
        9, 12, 11, 4, 7, 2, 5, 8, 5, 7, 1, 6, 1, 9, 4, 1, 3, 3, 6, 1, 11, 33, 7, 91, 2, 1, 87, 47, 12, 9, 135, 258, 16,
        35
    };

    private Fixtures() {}

    /** As from a file, on its first night. */
    public static ReleaseReport report(DatedForecast forecast, ProjectView project) {
        Provenance file = new Provenance.Export(List.of(Path.of("export.csv")), Instant.EPOCH, false, Map.of());
        return new ReleaseReport(forecast, project, Settings.DEFAULT, file, List.of());
    }

    public static Series bluvband(double observedUntil) {
        return exact(CRITICAL_BUGS).until(observedUntil);
    }

    public static Series ntds(int bugs) {
        double[] times = Arrays.copyOf(NTDS_GAPS, bugs);
        Arrays.parallelPrefix(times, Double::sum);
        return exact(times);
    }

    /** Kiruthiga and Loganathan, section 5: cumulative failures of OFBiz, taken as evenly spaced. */
    public static Series ofbiz() {
        return grouped(7, 12, 15, 26, 38, 50, 90, 175, 200, 240, 250, 275, 325, 390, 450, 470, 500);
    }

    public static Series exact(double... times) {
        return new Series(
                IntStream.range(0, times.length)
                        .mapToObj(i -> new Series.Row(times[i], times[i], i + 1))
                        .toList(),
                Series.Axes.TIME,
                true);
    }

    public static Series grouped(double... cumulative) {
        return new Series(
                IntStream.range(0, cumulative.length)
                        .mapToObj(i -> new Series.Row(i + 1, i + 1, cumulative[i]))
                        .toList(),
                Series.Axes.TIME,
                false);
    }

    /** Poisson counts around a mean curve, in steps of 1. */
    public static Series simulated(DoubleUnaryOperator mean, int steps, long seed) {
        Well19937c random = new Well19937c(seed);
        double[] cumulative = new double[steps];
        for (int i = 0; i < steps; i++) {
            double expected = Math.max(1e-12, mean.applyAsDouble(i + 1) - mean.applyAsDouble(i));
            cumulative[i] = (i == 0 ? 0 : cumulative[i - 1])
                    + new PoissonDistribution(random, expected, 1e-12, 10_000_000).sample();
        }
        return grouped(cumulative);
    }

    public static Series shared(String name) {
        InputFile file = InputFile.read(
                List.of(SharedData.file("data/series/" + name + ".csv")),
                Fixtures.PLAIN_FILE,
                name.startsWith("exact-"));
        return ((InputFile.SeriesFile) file).releases().get(0).series();
    }

    /** A bug of release 1.0 that one tester filed at noon, and that was resolved at once if it has a resolution. */
    public static Issue bug(String key, LocalDate day, String resolution) {
        Instant noon = day.atTime(12, 0).toInstant(ZoneOffset.UTC);
        Triage triage = new Triage("Major", resolution, resolution == null ? null : noon, List.of("1.0"), List.of());
        return new Issue(key, "Bug", Issue.Role.BUG, noon, Person.named("tester"), null, triage, List.of(), List.of());
    }

    /** The issue with everything after this day removed. */
    public static Issue knownBy(Issue issue, LocalDate day) {
        Instant end = day.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
        Triage now = issue.triage();
        Triage then = now.resolved().isBefore(end) ? now : now.withResolution(null, null);
        return issue.withHistory(
                then,
                List.of(),
                issue.activity().stream().filter(act -> act.at().isBefore(end)).toList());
    }
}
