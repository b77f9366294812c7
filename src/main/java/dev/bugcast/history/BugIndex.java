package dev.bugcast.history;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** What one pass over a project's issues shows as of a day: which bugs each release has, and how the team keeps them. */
final class BugIndex {
    final PickedIssues bugs;
    final PickedIssues effortIssues;

    final NavigableMap<String, PickedIssues> byRelease = new TreeMap<>();
    final SeverityScale scale;

    /** The issues other than bugs that are open and planned for some version, by key. */
    final Map<String, Issue> openAndPlanned = new LinkedHashMap<>();

    /** With the release field that an automatic choice came to. */
    final CountingRules rules;

    /** Why it came to that; null where the settings name the field. */
    final @Nullable String because;

    final @Nullable DateReleases dates;
    final ReleaseCalendar calendar;

    /** The versions that some bug is planned for. */
    final Set<String> plans = new TreeSet<>();

    /** An export that has one column for a bug's version gives it as both where it was found and where it is planned. */
    final boolean hasOneVersionField;

    final boolean marksProduction;

    final LocalDate asOf;
    final Instant end;

    private final List<Issue> issues;
    private final PickedIssues otherIssues;
    private final Map<List<String>, List<String>> releases = new ConcurrentHashMap<>();

    BugIndex(ProjectHistory history, CountingRules given, LocalDate asOf) {
        boolean onlyFixed = given.choice().automatic() && hasOnlyFixVersions(history);
        CountingRules asked = onlyFixed ? given.settledOn(CountingRules.ReleaseField.FIX_VERSIONS) : given;
        this.asOf = asOf;
        issues = history.issues();
        end = asOf.plusDays(1).atStartOfDay(asked.zone()).toInstant();
        ReleaseCalendar listed = new ReleaseCalendar(history.versions(), asked.choice(), asOf);
        SeverityScale.Survey severities = new SeverityScale.Survey();
        FieldSurvey field = new FieldSurvey(asked, listed);
        Map<String, LocalDate> firstBugs = new HashMap<>();
        bugs = new PickedIssues(issues);
        effortIssues = new PickedIssues(issues);
        otherIssues = new PickedIssues(issues);
        boolean fieldsAgree = true;
        boolean marked = false;
        for (int i = 0; i < issues.size(); i++) {
            Issue issue = issues.get(i);
            if (issue.role() != Issue.Role.BUG) {
                otherIssues.pick(i);
            }
            if (issue.role() == Issue.Role.EFFORT && issue.created().isBefore(end)) {
                effortIssues.pick(i);
            } else if (issue.role() == Issue.Role.BUG && issue.created().isBefore(end)) {
                Triage triage = issue.triageBefore(end);
                LocalDate filed = LocalDate.ofInstant(issue.created(), asked.zone());
                bugs.pick(i);
                pick(asked.releaseField().of(triage), i);
                asked.releaseField().of(triage).forEach(name -> firstBugs.merge(name, filed, ObjectUtils::min));
                severities.add(triage);
                field.add(issue, triage, filed);
                plans.addAll(triage.fixVersions());
                fieldsAgree &= triage.affectsVersions().equals(triage.fixVersions());
                marked |= triage.production();
            }
        }
        scale = severities.scale(asked.severityOrder().isEmpty() ? history.severityOrder() : asked.severityOrder());
        hasOneVersionField = fieldsAgree;
        marksProduction = marked;
        FieldSurvey.Choice choice = field.choice();
        boolean automatic = asked.choice().automatic();
        rules = asked.settledOn(automatic && choice.dates() ? CountingRules.ReleaseField.DATES : asked.releaseField());
        because = automatic ? choice.because() : null;
        boolean byDate = rules.releaseField() == CountingRules.ReleaseField.DATES;
        ReleaseCalendar known = listed.with(allPlans(history), byDate ? Map.of() : firstBugs);
        dates = byDate ? new DateReleases(known) : null;
        calendar = dates == null ? known : dates.calendar();
        if (rules.releaseField() != CountingRules.ReleaseField.AFFECTS_VERSIONS
                || !byRelease.keySet().stream()
                        .allMatch(name -> releasesNamed(name).allMatch(name::equals))) {
            pickAgain();
        }
    }

    /** With no ship days to go by, a source whose bugs have only fix versions goes by those. */
    private static boolean hasOnlyFixVersions(ProjectHistory history) {
        return history.versions().isEmpty()
                && history.issues().stream()
                        .allMatch(issue -> issue.triage().affectsVersions().isEmpty())
                && history.issues().stream()
                        .anyMatch(issue -> !issue.triage().fixVersions().isEmpty());
    }

    /** The versions that any issue is planned for. On the way, this notes the open ones that are no bugs. */
    private Set<String> allPlans(ProjectHistory history) {
        Set<String> all = new HashSet<>(plans);
        Stream.concat(otherIssues.stream(), Stream.ofNullable(history.work()).flatMap(List::stream))
                .filter(issue -> issue.created().isBefore(end))
                .forEach(issue -> {
                    Triage triage = issue.triageBefore(end);
                    all.addAll(triage.fixVersions());
                    if (triage.resolved() == null && !triage.fixVersions().isEmpty()) {
                        openAndPlanned.putIfAbsent(issue.key(), issue);
                    }
                });
        return all;
    }

    /** A name stands for its release, for itself if it is a dated candidate, and for the release whose build it names. */
    private Stream<String> releasesNamed(String name) {
        return Stream.concat(
                Stream.of(calendar.release(name), calendar.subject(name)), calendar.releaseOfBuild(name).stream());
    }

    /** The releases that a bug counts for, each under the name that it goes by. */
    List<String> releasesOf(Issue bug, Triage triage) {
        if (dates != null) {
            return dates.of(LocalDate.ofInstant(bug.created(), rules.zone()), triage.production());
        }
        return releases.computeIfAbsent(
                withThosePutOffFrom(bug, triage),
                names -> names.stream().flatMap(this::releasesNamed).distinct().toList());
    }

    /** Where the plan is a bug's only version, putting it off must not take it out of the release that it was found in. */
    private List<String> withThosePutOffFrom(Issue bug, Triage triage) {
        List<String> now = rules.releaseField().of(triage);
        if (rules.releaseField() != CountingRules.ReleaseField.FIX_VERSIONS || now.isEmpty()) {
            return now;
        }
        Stream<String> before = bug.earlier().stream()
                .filter(old -> old.until().isBefore(end))
                .flatMap(old -> old.triage().fixVersions().stream())
                .filter(was -> now.stream().allMatch(plan -> calendar.defers(plan, was)));
        return Stream.concat(now.stream(), before).distinct().toList();
    }

    private void pickAgain() {
        byRelease.clear();
        for (int i = 0; i < issues.size(); i++) {
            Issue issue = issues.get(i);
            if (issue.role() == Issue.Role.BUG && issue.created().isBefore(end)) {
                pick(releasesOf(issue, issue.triageBefore(end)), i);
            }
        }
    }

    private void pick(List<String> names, int position) {
        names.forEach(name -> byRelease
                .computeIfAbsent(name, unused -> new PickedIssues(issues))
                .pick(position));
    }
}
