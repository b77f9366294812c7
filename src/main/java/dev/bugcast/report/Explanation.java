package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.history.CountingStatus;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** CSV files with which anyone can check a forecast's inputs. They name no person. */
public final class Explanation {
    private static final String ISSUES = "issues.csv";
    private static final String DAYS = "daily.csv";
    private static final List<String> ISSUE_COLUMNS =
            List.of("issue", "type", "filed", "severity", "resolution", "versions", "counted", "reason", "standing");
    private static final List<String> DAY_COLUMNS = List.of("date", "bugs", "effort", "new_bugs", "new_effort");

    private Explanation() {}

    /** The files that {@link #write} makes in a folder. */
    public static List<Path> files(Path folder) {
        return List.of(folder.resolve(ISSUES), folder.resolve(DAYS));
    }

    /** Writes {@code issues.csv} and {@code daily.csv}, with the rows of every forecast in each. */
    public static void write(Path folder, List<ReleaseReport> reports) {
        OutputFile.write(Map.of(
                folder.resolve(ISSUES), csv(ISSUE_COLUMNS, reports, Explanation::issues),
                folder.resolve(DAYS), csv(DAY_COLUMNS, reports, Explanation::days)));
    }

    private static Stream<List<Object>> issues(ReleaseReport report) {
        ProjectView project = report.project();
        Map<String, OpenBugsWording.Listed> open = new HashMap<>();
        Optional.ofNullable(report.forecast().decision())
                .ifPresent(decision ->
                        new OpenBugsWording(decision.openBugs()).all().forEach(bug -> open.put(bug.key(), bug)));
        return project.issues().stream().map(issue -> {
            OpenBugsWording.Listed listed = open.get(issue.key());
            CountingStatus verdict = project.verdict(issue, report.forecast().release());
            Triage triage = project.triage(issue);
            return List.of(
                    issue.key(),
                    issue.type(),
                    LocalDate.ofInstant(issue.created(), project.rules().zone()),
                    requireNonNullElse(triage.severity(), ""),
                    requireNonNullElse(triage.resolution(), ""),
                    String.join("; ", project.releasesOf(issue)),
                    verdict == CountingStatus.COUNTED,
                    listed == null ? verdict.reason() : reasonForOpenBug(verdict, listed),
                    listed == null ? "" : listed.standing());
        });
    }

    private static String reasonForOpenBug(CountingStatus verdict, OpenBugsWording.Listed bug) {
        String counting = verdict == CountingStatus.OTHER_RELEASE ? "not in this release's trend" : verdict.reason();
        return counting + "; open, and " + (bug.holds() ? "holds it: " : "does not hold it: ") + bug.why();
    }

    private static Stream<List<Object>> days(ReleaseReport report) {
        DailySeries days = DailySeries.of(report.release(), report.forecast().timePause());
        List<Series.Row> sums = days.cumulative(1).rows();
        return IntStream.range(0, days.length())
                .mapToObj(day -> List.of(
                        days.date(day),
                        (long) sums.get(day).bugs(),
                        (long) sums.get(day).effort(),
                        days.bugsOn(day),
                        days.effortOn(day)));
    }

    private static String csv(
            List<String> header, List<ReleaseReport> reports, Function<ReleaseReport, Stream<List<Object>>> rows) {
        StringBuilder text =
                new StringBuilder(Csv.line(Stream.concat(Stream.of("project", "release"), header.stream())));
        for (ReleaseReport report : reports) {
            List<Object> start = List.of(
                    report.forecast().project(),
                    requireNonNullElse(report.forecast().release(), ""));
            rows.apply(report).forEach(row -> text.append(Csv.line(Stream.concat(start.stream(), row.stream()))));
        }
        return text.toString();
    }
}
