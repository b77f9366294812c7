package dev.bugcast.history;

import dev.bugcast.history.internal.PickedIssues;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.history.internal.triage.FieldSurvey;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import dev.bugcast.history.internal.triage.SeverityScale;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one pass over a project's issues shows as of a day: which bugs each release has, and how the team keeps them. */
final class BugIndex {
    final PickedIssues bugs;
    final PickedIssues effortIssues;

    final NavigableMap<String, PickedIssues> byRelease = new TreeMap<>();
    final SeverityScale scale;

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

    BugIndex(ProjectHistory history, CountingRules asked, LocalDate asOf) {
        Instant end = asOf.plusDays(1).atStartOfDay(asked.zone()).toInstant();
        ReleaseCalendar known = new ReleaseCalendar(history.versions(), asOf);
        SeverityScale.Survey severities = new SeverityScale.Survey();
        FieldSurvey field = new FieldSurvey(asked.releaseField(), known, asOf);
        bugs = new PickedIssues(history.issues());
        effortIssues = new PickedIssues(history.issues());

        boolean fieldsAgree = true;
        boolean marked = false;
        for (int i = 0; i < history.issues().size(); i++) {
            Issue issue = history.issues().get(i);
            if (issue.role() == Issue.Role.EFFORT && issue.created().isBefore(end)) {
                effortIssues.pick(i);

            } else if (issue.role() == Issue.Role.BUG && issue.created().isBefore(end)) {
                Triage triage = issue.triageBefore(end);
                bugs.pick(i);
                pick(history, asked.releaseField().of(triage), i);
                severities.add(triage.severity(), triage.resolved() != null && !asked.rejects(triage));
                field.add(issue, triage, LocalDate.ofInstant(issue.created(), asked.zone()));
                plans.addAll(triage.fixVersions());
                fieldsAgree &= triage.affectsVersions().equals(triage.fixVersions());
                marked |= triage.production();
            }
        }
        scale = severities.scale(asked.severityOrder().isEmpty() ? history.severityOrder() : asked.severityOrder());
        hasOneVersionField = fieldsAgree;
        marksProduction = marked;
        FieldSurvey.Choice choice =
                field.choice(asked.releaseField() == CountingRules.ReleaseField.FIX_VERSIONS || fieldsAgree);
        boolean automatic = asked.choice().automatic();
        rules = asked.settledOn(automatic && choice.dates() ? CountingRules.ReleaseField.DATES : asked.releaseField());
        because = automatic ? choice.because() : null;
        dates = rules.releaseField() == CountingRules.ReleaseField.DATES ? new DateReleases(known, plans) : null;
        calendar = dates == null ? known : dates.calendar();
        if (dates != null) {
            pickByDate(history, dates, end);
        }
    }

    private void pickByDate(ProjectHistory history, DateReleases releases, Instant end) {
        byRelease.clear();
        for (int i = 0; i < history.issues().size(); i++) {
            Issue issue = history.issues().get(i);
            if (issue.role() == Issue.Role.BUG && issue.created().isBefore(end)) {
                pick(
                        history,
                        releases.of(
                                LocalDate.ofInstant(issue.created(), rules.zone()),
                                issue.triageBefore(end).production()),
                        i);
            }
        }
    }

    private void pick(ProjectHistory history, List<String> releases, int position) {
        releases.forEach(name -> byRelease
                .computeIfAbsent(name, unused -> new PickedIssues(history.issues()))
                .pick(position));
    }
}
