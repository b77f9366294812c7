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

/**
 * An index of a project's issues as of one day: the bugs of each release, the severity scale and the release calendar.
 */
final class BugIndex {
    final PickedIssues bugs;
    final PickedIssues effortIssues;

    final NavigableMap<String, PickedIssues> byRelease = new TreeMap<>();
    final SeverityScale scale;

    /** The issues other than bugs that are open and planned for some version, by key. */
    final Map<String, Issue> openAndPlanned = new LinkedHashMap<>();

    /** The counting rules, with {@code releaseField: auto} resolved to a field. */
    final CountingRules rules;

    /** Why that field was chosen, as a clause; null where the settings name the field. */
    final @Nullable String because;

    final @Nullable DateReleases dates;
    final ReleaseCalendar calendar;

    /** The versions that some bug is planned for. */
    final Set<String> plans = new TreeSet<>();

    /** Whether every bug's affected versions equal its fix versions, as in an export with a single version column. */
    final boolean hasOneVersionField;

    final boolean marksProduction;

    final LocalDate asOf;
    /** The first instant after the as-of day. Nothing from then on is visible. */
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
        boolean versionFieldsEqual = true;
        boolean anyFromProduction = false;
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
                versionFieldsEqual &= triage.affectsVersions().equals(triage.fixVersions());
                anyFromProduction |= triage.production();
            }
        }
        scale = severities.scale(asked.severityOrder().isEmpty() ? history.severityOrder() : asked.severityOrder());
        hasOneVersionField = versionFieldsEqual;
        marksProduction = anyFromProduction;
        FieldSurvey.Choice choice = field.choice();
        boolean automatic = asked.choice().automatic();
        rules = asked.settledOn(automatic && choice.dates() ? CountingRules.ReleaseField.DATES : asked.releaseField());
        because = automatic ? choice.because() : null;
        boolean byDate = rules.releaseField() == CountingRules.ReleaseField.DATES;
        ReleaseCalendar known = listed.with(collectFixVersions(history), byDate ? Map.of() : firstBugs);
        dates = byDate ? new DateReleases(known) : null;
        calendar = dates == null ? known : dates.calendar();
        if (rules.releaseField() != CountingRules.ReleaseField.AFFECTS_VERSIONS || !indexedNamesAreCanonical()) {
            reindexByRelease();
        }
    }

    /**
     * Whether the source lists no versions and its issues have only fix versions, which then assign bugs to releases.
     */
    private static boolean hasOnlyFixVersions(ProjectHistory history) {
        return history.versions().isEmpty()
                && history.issues().stream()
                        .allMatch(issue -> issue.role() == Issue.Role.EFFORT
                                || issue.triage().affectsVersions().isEmpty())
                && history.issues().stream()
                        .anyMatch(issue -> !issue.triage().fixVersions().isEmpty());
    }

    /** Returns the fix versions of all issues. As a side effect, fills {@link #openAndPlanned}. */
    private Set<String> collectFixVersions(ProjectHistory history) {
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

    /**
     * The releases that a version name counts for: its own release, itself if it is a release candidate with a date,
     * and the release of which it names a build.
     */
    private Stream<String> releasesNamed(String name) {
        return Stream.concat(
                Stream.of(calendar.release(name), calendar.subject(name)), calendar.releaseOfBuild(name).stream());
    }

    private boolean indexedNamesAreCanonical() {
        return byRelease.keySet().stream().allMatch(name -> releasesNamed(name).allMatch(name::equals));
    }

    /** The canonical names of the releases that a bug counts for. */
    List<String> releasesOf(Issue bug, Triage triage) {
        if (dates != null) {
            return dates.of(LocalDate.ofInstant(bug.created(), rules.zone()), triage.production());
        }
        return releases.computeIfAbsent(
                versionsIncludingDeferredFrom(bug, triage),
                names -> names.stream().flatMap(this::releasesNamed).distinct().toList());
    }

    /**
     * A bug's version names. Where releases go by fix version, these include the versions that it was deferred from, so
     * that deferring a bug does not remove it from the release in which it was found.
     */
    private List<String> versionsIncludingDeferredFrom(Issue bug, Triage triage) {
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

    /** Rebuilds {@link #byRelease} under canonical release names, once the calendar is complete. */
    private void reindexByRelease() {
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
