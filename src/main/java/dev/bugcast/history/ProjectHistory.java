package dev.bugcast.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a project, from whichever source.
 *
 * @param tellsFixes false where the source does not say which bugs are resolved, so that all of them look open
 * @param severityOrder the tracker's own severities, the worst first; empty where it has no order
 * @param work the issues that are planned work, such as stories; null for a source of bugs alone
 * @param gaps what the source could not tell
 */
public record ProjectHistory(
        String key,
        List<Issue> issues,
        List<Version> versions,
        boolean tellsFixes,
        List<String> severityOrder,
        @Nullable List<Issue> work,
        Gaps gaps) {
    /** The form of a project's key, as a regular expression. An issue's key adds a dash and a number. */
    public static final String KEY_FORM = "[A-Z][A-Z\\d_]*";

    public ProjectHistory {
        issues = PackedIssues.copyOf(issues);
        versions = List.copyOf(versions);
        severityOrder = List.copyOf(severityOrder);
    }

    /** From a source that lacks no issue. */
    public ProjectHistory(
            String key,
            List<Issue> issues,
            List<Version> versions,
            boolean tellsFixes,
            List<String> severityOrder,
            @Nullable List<Issue> work) {
        this(key, issues, versions, tellsFixes, severityOrder, work, Gaps.NONE);
    }

    /** From a source that says which bugs are resolved. */
    public ProjectHistory(String key, List<Issue> issues, List<Version> versions) {
        this(key, issues, versions, true, List.of(), null);
    }

    public ProjectHistory withDoubts(List<Doubt> more) {
        return new ProjectHistory(key, issues, versions, tellsFixes, severityOrder, work, gaps.with(more));
    }

    /** With test runs among its issues. A tester or an area that the issues know takes their name for it. */
    public ProjectHistory withTestRuns(List<Issue> runs) {
        if (runs.isEmpty()) {
            return this;
        }
        KnownPeople people = new KnownPeople(issues);
        PackedIssues.Builder all = new PackedIssues.Builder();
        Map<String, String> areas = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Issue issue : issues) {
            all.add(issue);
            issue.triage().components().forEach(name -> areas.putIfAbsent(name, name));
        }
        for (Issue run : runs) {
            Person tester = people.resolve(requireNonNull(run.reporter()));
            List<Activity> acts = run.activity().stream()
                    .map(act -> new Activity(act.kind(), act.at(), tester, act.byAssignee()))
                    .toList();
            Triage triage = run.triage()
                    .withComponents(run.triage().components().stream()
                            .map(name -> areas.computeIfAbsent(name, first -> first))
                            .toList());
            all.add(new Issue(
                    run.key(), run.type(), run.role(), run.created(), tester, tester, triage, run.earlier(), acts));
        }
        return new ProjectHistory(key, all.build(), versions, tellsFixes, severityOrder, work, gaps);
    }

    public ProjectHistory withoutWork(Predicate<String> keys) {
        List<Issue> rest = work == null
                ? null
                : work.stream().filter(issue -> !keys.test(issue.key())).toList();
        return new ProjectHistory(key, issues, versions, tellsFixes, severityOrder, rest, gaps);
    }

    /** The moment of the last record; empty when there are no issues. */
    public Optional<Instant> lastRecord() {
        return issues.stream().map(ProjectHistory::lastRecord).max(Comparator.naturalOrder());
    }

    /** The same among the issues that have no record after a moment. */
    public Optional<Instant> lastRecordBy(Instant limit) {
        return issues.stream()
                .map(ProjectHistory::lastRecord)
                .filter(last -> !last.isAfter(limit))
                .max(Comparator.naturalOrder());
    }

    /** The last one before a moment, of any issue. */
    public Optional<Instant> lastRecordBefore(Instant end) {
        return issues.stream()
                .flatMap(ProjectHistory::records)
                .filter(end::isAfter)
                .max(Comparator.naturalOrder());
    }

    private static Instant lastRecord(Issue issue) {
        return records(issue).max(Comparator.naturalOrder()).orElseThrow();
    }

    private static Stream<Instant> records(Issue issue) {
        return Stream.concat(
                Stream.of(issue.created(), requireNonNullElse(issue.triage().resolved(), issue.created())),
                issue.activity().stream().map(Activity::at));
    }
}
