package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.forecast.internal.days.BulkImport;
import dev.bugcast.forecast.internal.days.CleanedRelease;
import dev.bugcast.forecast.internal.days.PaceChange;
import dev.bugcast.forecast.internal.days.WorkingDays;
import dev.bugcast.forecast.internal.rules.DatedRules;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the reasons to read a dated forecast with care. */
final class Warnings {

    private static final double MANY_WITHOUT_RELEASE = 0.3;
    private static final int RECENT_DAYS = 90;

    private Warnings() {}

    /** Where a criterion counts the work, the verdict says this already. */
    static List<Warning> ofWork(Shipping shipping, LocalDate today) {
        Decision decision = shipping.decision();
        Work work = shipping.work();
        if (decision == null
                || work == null
                || !work.outlasts(decision.day().date(), today)
                || decision.obstacles().stream()
                        .anyMatch(check -> check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost)) {
            return List.of();
        }
        boolean counted = decision.criteria().stream()
                .anyMatch(check -> check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost);
        return List.of(
                new Warning(
                        Warning.Kind.WORK_LATE,
                        (decision.day().date().isAfter(today)
                                        ? "The planned work will probably not be done by the ship day."
                                        : "Shipping now would leave planned work undone.")
                                + (counted
                                        ? ""
                                        : " This verdict counts only bugs. To make it wait for that work, have the admin add the criterion unfinishedAtMost.")));
    }

    static List<Warning> of(DatedRules rules, DailySeries effort) {
        return Stream.concat(ofTheDays(rules.release()).stream(), ofTheRecords(rules, effort).stream())
                .toList();
    }

    /** What cleaning the days has found. */
    private static List<Warning> ofTheDays(CleanedRelease cleaned) {
        ProjectView project = cleaned.project().view();
        ReleaseView release = cleaned.release().view();
        List<Warning> warnings = new ArrayList<>();
        WorkingDays days = cleaned.working();
        // After bugs that had nearly run out, a short silence is more likely their end than the end of testing.
        if (days.idleDays() > 0 && (cleaned.pauseDoubt() == 1 || cleaned.stoppedAtFullSpeed() > 0.25)) {
            LocalDate lastTest = Stream.concat(
                            release.testingDays().stream().map(WorkDay::day),
                            release.bugs().stream().map(Bug::filed))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            warnings.add(warning(
                    Warning.Kind.TESTING_STOPPED,
                    "Testing has stopped: no bug or test has been recorded under this release itself since %s (%d days). That silence is not counted as progress. If people are testing and finding nothing, have the admin set effortJql.",
                    lastTest,
                    ChronoUnit.DAYS.between(lastTest, project.asOf())));
        }
        cleaned.release().imports().stream()
                .max(Comparator.comparingInt(BulkImport::bugs))
                .ifPresent(largest -> warnings.add(warning(
                        Warning.Kind.BULK_IMPORT,
                        "%d bugs were filed on %s alone, which looks like a bulk import. They are listed as found, but count neither toward the trend nor toward the release rule.",
                        largest.bugs(),
                        largest.day())));
        PaceChange change = cleaned.paceChange();
        LocalDate changed = LocalDate.ofEpochDay(change.day());
        // Work on a shipped version is meant to wind down.
        if (change.isSudden()
                && changed.isAfter(project.asOf().minusDays(RECENT_DAYS))
                && (change.size() > 0 || (!release.isReleased() && !change.followsTheBugs(days)))) {
            warnings.add(warning(
                    Warning.Kind.PACE_CHANGED,
                    "The pace of testing changed suddenly around %s, from about %.0f to %.0f people a day. Expect the date to move until the new pace has shown its effect.",
                    changed,
                    change.before(),
                    change.after()));
        }
        return warnings;
    }

    /** What the tracker leaves unsaid. */
    private static List<Warning> ofTheRecords(DatedRules rules, DailySeries effort) {
        ProjectView project = rules.release().project().view();
        ReleaseView release = rules.release().release().view();
        List<Warning> warnings = new ArrayList<>();
        double untagged = project.shareWithoutRelease(project.asOf().minusDays(RECENT_DAYS));
        if (release.name() != null && project.dateReleases().isEmpty() && untagged > MANY_WITHOUT_RELEASE) {
            warnings.add(warning(
                    Warning.Kind.MANY_WITHOUT_RELEASE,
                    "%.0f%% of the project's recent bugs name no version, so they are not counted for any release.",
                    100 * untagged));
        }
        if (release.isReleased() && release.shipped().isEmpty()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.SHIP_DAY_UNKNOWN,
                            "This version is marked released but has no date. Give it one, so that later releases can be compared with it."));
        }
        if (rules.isEndless()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.WHOLE_PROJECT,
                            "A whole project always gets new bugs, so it gets no verdict. For a verdict, forecast one version, or give your versions their ship days."));
        }
        if (effort.personDays() == 0 && !release.bugs().isEmpty()) {
            warnings.add(new Warning(
                    Warning.Kind.NO_EFFORT,
                    "No effort could be measured: the bugs name nobody, or only ignored users."));
        }
        return warnings;
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private static Warning warning(Warning.Kind kind, String format, Object... values) {
        return new Warning(kind, String.format(Locale.ROOT, format, values));
    }
}
