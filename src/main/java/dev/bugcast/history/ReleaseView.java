package dev.bugcast.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One release, or a whole project, as it was known at the end of one day. */
public final class ReleaseView {
    private final @Nullable String name;
    private final BugIndex index;
    private final List<Issue> bugIssues;
    private final CountingRules rules;
    private final List<Bug> bugs;

    ReleaseView(@Nullable String name, BugIndex index) {
        this.name = name;
        this.index = index;
        this.bugIssues = name == null ? index.bugs : requireNonNullElse(index.byRelease.get(name), List.of());
        this.rules = index.rules;
        this.bugs = countedBugs();
    }

    /** Null for a whole project. */
    public @Nullable String name() {
        return name;
    }

    public LocalDate asOf() {
        return index.asOf;
    }

    public Optional<LocalDate> shipped() {
        return Optional.ofNullable(name).flatMap(index.calendar::shipped);
    }

    /** Whether it has shipped, on a known day or not. */
    public boolean isReleased() {
        return name != null && index.calendar.isReleased(name);
    }

    /** Whether it is neither released nor archived. */
    public boolean awaitsShipping() {
        return name == null || index.calendar.awaitsShipping(name);
    }

    /** The version's own date, while it lies ahead. It is there to compare with, and must feed no forecast. */
    public Optional<LocalDate> planned() {
        return Optional.ofNullable(name).flatMap(index.calendar::planned);
    }

    /** The bugs that pass the severity and resolution filters, oldest first. */
    public List<Bug> bugs() {
        return bugs;
    }

    /** The number of bugs filed after one day, up to and including another. */
    public long filedBetween(LocalDate after, LocalDate until) {
        return Math.max(0, filedBy(until) - filedBy(after));
    }

    private int filedBy(LocalDate day) {
        // No bug is equal to the key, so the search gives the place where it would go.
        Bug key = new Bug(day, null, null);
        return -1
                - Collections.binarySearch(
                        bugs, key, (bug, unused) -> bug.filed().isAfter(day) ? 1 : -1);
    }

    /** Like {@link #filedBetween}, for the bugs that the filters leave out. */
    public long uncountedBetween(LocalDate after, LocalDate until) {
        Stream<LocalDate> filed = bugIssues.stream().map(issue -> day(issue.created()));
        return filed.filter(day -> day.isAfter(after) && !day.isAfter(until)).count() - filedBetween(after, until);
    }

    /**
     * Who worked on which day, in no order. The severity and resolution filters do not apply: someone who files only
     * minor bugs is still testing, and that is the evidence that the serious ones have run out.
     */
    public Set<WorkDay> workDays() {
        return records(Stream.concat(bugIssues.stream(), effortIssues()), act -> true);
    }

    /**
     * Like {@link #workDays}, without assignees' activity on bugs. That is fixing, which goes on for weeks after
     * testing.
     */
    public Set<WorkDay> testingDays() {
        return records(Stream.concat(bugIssues.stream(), effortIssues()), act -> !act.byAssignee());
    }

    /** The {@link #testingDays} that come from the release's bugs. */
    public Set<WorkDay> testingDaysOnBugs() {
        return records(bugIssues.stream(), act -> !act.byAssignee());
    }

    /** Who worked on which day on the issues that are effort and no bugs. */
    public Set<WorkDay> effortIssueDays() {
        return records(effortIssues(), act -> true);
    }

    /** The {@link #effortIssueDays} by component, whose names are compared without regard to case. */
    public Map<String, Set<WorkDay>> effortIssueDaysByArea() {
        Map<String, List<Issue>> issues = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Issue issue : effortIssues().toList()) {
            issue.triage()
                    .components()
                    .forEach(area -> issues.computeIfAbsent(area, unused -> new ArrayList<>())
                            .add(issue));
        }
        Map<String, Set<WorkDay>> days = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        issues.forEach((area, own) -> days.put(area, records(own.stream(), act -> true)));
        return days;
    }

    /** Without those that name only other releases: testing 2.0 is no evidence that 1.0 is clean. */
    private Stream<Issue> effortIssues() {
        Map<List<String>, Boolean> isOwn = new HashMap<>();
        return index.effortIssues.stream()
                .filter(issue ->
                        name == null || isOwn.computeIfAbsent(issue.triage().affectsVersions(), this::mayBeOwn));
    }

    /** A name that is no release, such as a test plan's, says nothing. */
    private boolean mayBeOwn(List<String> versions) {
        List<String> releases = versions.stream()
                .map(index.calendar::release)
                .filter(release -> index.calendar.knows(release) || index.byRelease.containsKey(release))
                .toList();
        return releases.isEmpty() || releases.contains(index.calendar.release(requireNonNull(name)));
    }

    private Set<WorkDay> records(Stream<Issue> issues, Predicate<Activity> onBugs) {
        IgnoredUsers ignored = new IgnoredUsers(rules.ignoreUsers());
        Set<WorkDay> days = new HashSet<>();
        issues.forEach(issue -> {
            Person reporter = issue.reporter();
            if (reporter != null && rules.countsReports() && !ignored.includes(reporter)) {
                days.add(new WorkDay(reporter.id(), day(issue.created())));
            }
            for (Activity act : issue.activity()) {
                if (act.at().isBefore(index.end)
                        && (issue.role() == Issue.Role.EFFORT || (rules.counts(act) && onBugs.test(act)))
                        && !ignored.includes(act.by())) {
                    days.add(new WorkDay(act.by().id(), day(act.at())));
                }
            }
        });
        return days;
    }

    private List<Bug> countedBugs() {
        List<Bug> counted = new ArrayList<>();
        // Intern the dates to save memory: a million bugs share a few thousand days.
        Map<LocalDate, LocalDate> days = new HashMap<>();
        for (Issue issue : bugIssues) {
            Triage triage = issue.triageBefore(index.end);
            if (rules.admits(triage) && !rules.rejects(triage)) {
                Instant resolved = triage.resolved();
                Person reporter = issue.reporter();
                counted.add(new Bug(
                        days.computeIfAbsent(day(issue.created()), day -> day),
                        resolved == null ? null : days.computeIfAbsent(day(resolved), day -> day),
                        reporter == null ? null : reporter.id()));
            }
        }
        counted.sort(Comparator.comparing(Bug::filed)
                .thenComparing(bug -> requireNonNullElse(bug.resolved(), LocalDate.MAX))
                .thenComparing(bug -> requireNonNullElse(bug.reporterId(), "")));
        return List.copyOf(counted);
    }

    private LocalDate day(Instant moment) {
        return LocalDate.ofInstant(moment, rules.zone());
    }
}
