package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Verdict;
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
    public static void write(Path folder, List<Story> stories) {
        OutputFile.write(Map.of(
                folder.resolve(ISSUES), csv(ISSUE_COLUMNS, stories, Explanation::issues),
                folder.resolve(DAYS), csv(DAY_COLUMNS, stories, Explanation::days)));
    }

    private static Stream<List<Object>> issues(Story story) {
        ProjectView project = story.project();
        Map<String, OpenBugsWording.Listed> open = new HashMap<>();
        Optional.ofNullable(story.forecast().decision())
                .ifPresent(decision ->
                        new OpenBugsWording(decision.openBugs()).all().forEach(bug -> open.put(bug.key(), bug)));
        return project.issues().stream().map(issue -> {
            OpenBugsWording.Listed listed = open.get(issue.key());
            Verdict verdict = project.verdict(issue, story.forecast().release());
            Triage triage = project.triage(issue);
            return List.of(
                    issue.key(),
                    issue.type(),
                    LocalDate.ofInstant(issue.created(), project.rules().zone()),
                    requireNonNullElse(triage.severity(), ""),
                    requireNonNullElse(triage.resolution(), ""),
                    String.join("; ", project.releasesOf(issue)),
                    verdict == Verdict.COUNTED,
                    listed == null ? verdict.reason() : reasonForOpenBug(verdict, listed),
                    listed == null ? "" : listed.standing());
        });
    }

    private static String reasonForOpenBug(Verdict verdict, OpenBugsWording.Listed bug) {
        String counting = verdict == Verdict.OTHER_RELEASE ? "not in this release's trend" : verdict.reason();
        return counting + "; open, and " + (bug.holds() ? "holds it: " : "does not hold it: ") + bug.why();
    }

    private static Stream<List<Object>> days(Story story) {
        DailySeries days = DailySeries.of(story.release(), story.forecast().timePause());
        List<Series.Row> sums = days.cumulative(1).rows();
        return IntStream.range(0, days.length())
                .mapToObj(day -> List.of(
                        days.date(day),
                        (long) sums.get(day).bugs(),
                        (long) sums.get(day).effort(),
                        days.bugsOn(day),
                        days.effortOn(day)));
    }

    private static String csv(List<String> header, List<Story> stories, Function<Story, Stream<List<Object>>> rows) {
        StringBuilder text =
                new StringBuilder(Csv.line(Stream.concat(Stream.of("project", "release"), header.stream())));
        for (Story story : stories) {
            List<Object> start = List.of(
                    story.forecast().project(),
                    requireNonNullElse(story.forecast().release(), ""));
            rows.apply(story).forEach(row -> text.append(Csv.line(Stream.concat(start.stream(), row.stream()))));
        }
        return text.toString();
    }
}
