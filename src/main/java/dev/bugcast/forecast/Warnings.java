package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.forecast.days.BulkImport;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.PaceChange;
import dev.bugcast.forecast.days.WorkingDays;
import dev.bugcast.forecast.figures.Work;
import dev.bugcast.history.Bug;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the reasons to read a dated forecast with care. */
final class Warnings {

    private static final double MANY_WITHOUT_RELEASE = 0.3;
    private static final int RECENT_DAYS = 90;

    private final List<Warning> found = new ArrayList<>();

    private Warnings() {}

    static List<Warning> of(List<Warning> ofTheVerdict, Shipping shipping, DatedRules rules, DailySeries effort) {
        Warnings warnings = new Warnings();
        warnings.found.addAll(ofTheVerdict);
        rules.release().project().view().gaps().doubts().forEach(warnings::of);
        warnings.ofWork(shipping, rules.release().project().view().asOf());
        warnings.ofTestingDays(rules.release());
        warnings.ofMissingData(rules, effort);
        return List.copyOf(warnings.found);
    }

    /** Repeats a doubt about the data's source as a warning, so that a forecast with no verdict reports it too. */
    private void of(Doubt doubt) {
        Warning.Kind kind = switch (doubt.kind()) {
            case INCOMPLETE, MISSING_HISTORY -> Warning.Kind.INCOMPLETE_READ;
            case WORK_REFUSED -> Warning.Kind.WORK_REFUSED;
            default -> Warning.Kind.SETUP;
        };
        found.add(new Warning(kind, doubt.inFull()));
    }

    /** Warns that planned work will be late, unless the verdict already names it as an obstacle. */
    private void ofWork(Shipping shipping, LocalDate today) {
        Decision decision = shipping.decision();
        Work work = shipping.work();
        Predicate<Decision.Check> countsWork = check -> check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost;
        if (decision != null
                && work != null
                && work.outlasts(decision.day().date(), today)
                && decision.obstacles().stream().noneMatch(countsWork)) {
            String late = decision.day().date().isAfter(today)
                    ? "The planned work will probably not be done by the ship day."
                    : "Shipping now would leave planned work undone.";
            String advice = " This verdict counts only bugs."
                    + " To make it wait for that work, have the admin add the criterion unfinishedAtMost.";
            add(Warning.Kind.WORK_LATE, decision.criteria().stream().anyMatch(countsWork) ? late : late + advice);
        }
    }

    /** Warns of a stop in testing, a bulk import, and a sudden change of pace. */
    private void ofTestingDays(CleanedRelease cleaned) {
        ProjectView project = cleaned.project().view();
        ReleaseView release = cleaned.release().view();
        WorkingDays days = cleaned.working();
        // After bugs that had nearly run out, a short silence is more likely their end than the end of testing.
        if (days.idleDays() > 0 && (cleaned.pauseDoubt() == 1 || cleaned.stoppedAtFullSpeed() > 0.25)) {
            LocalDate lastTest = Stream.concat(
                            release.testingDays().stream().map(WorkDay::day),
                            release.bugs().stream().map(Bug::filed))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            add(
                    Warning.Kind.TESTING_STOPPED,
                    "Testing has stopped: no bug or test has been recorded under this release itself since %s"
                            + " (%d days). That silence is not counted as progress."
                            + " If people are testing and finding nothing, have the admin set effortJql.",
                    lastTest,
                    ChronoUnit.DAYS.between(lastTest, project.asOf()));
        }
        ofLargest(
                cleaned.release().imports(),
                "which looks like a bulk import."
                        + " They are listed as found, but count neither toward the trend nor toward the release rule.");
        ofLargest(
                cleaned.release().lateBursts(),
                "which may be a bulk import or a bug bash. For three weeks, they count in full against shipping.");
        PaceChange change = cleaned.paceChange();
        LocalDate changed = LocalDate.ofEpochDay(change.day());

        boolean recent = changed.isAfter(project.asOf().minusDays(RECENT_DAYS));
        if (change.isSudden() && recent && (change.size() > 0 || isUnexpectedFall(cleaned))) {
            add(
                    Warning.Kind.PACE_CHANGED,
                    "The pace of testing changed suddenly around %s, from about %.0f to %.0f people a day."
                            + " Expect the date to move until the new pace has shown its effect.",
                    changed,
                    change.before(),
                    change.after());
        }
    }

    /** Effort is expected to fall once a version has shipped, where people seldom record, and where bugs run out. */
    private static boolean isUnexpectedFall(CleanedRelease cleaned) {
        return !cleaned.release().view().isReleased()
                && cleaned.steadiness() > PaceChange.STEADY_FROM
                && !cleaned.paceChange().followsTheBugs(cleaned.working());
    }

    private void ofLargest(List<BulkImport> days, String meaning) {
        days.stream()
                .max(Comparator.comparingInt(BulkImport::bugs))
                .ifPresent(largest -> add(
                        Warning.Kind.BULK_IMPORT,
                        "%d bugs were filed on %s alone, %s",
                        largest.bugs(),
                        largest.day(),
                        meaning));
    }

    /** Warns of bugs with no version, a missing ship day, an endless project, and effort that cannot be measured. */
    private void ofMissingData(DatedRules rules, DailySeries effort) {
        ProjectView project = rules.release().project().view();
        ReleaseView release = rules.release().release().view();
        boolean byVersions = release.name() != null && project.dateReleases().isEmpty();
        double untagged =
                byVersions ? project.shareWithoutRelease(project.asOf().minusDays(RECENT_DAYS)) : 0;
        if (untagged > MANY_WITHOUT_RELEASE) {
            add(
                    Warning.Kind.MANY_WITHOUT_RELEASE,
                    "%.0f%% of the project's recent bugs name no version, so they are not counted for any release.",
                    100 * untagged);
        }
        if (release.isReleased() && release.shipped().isEmpty()) {
            add(
                    Warning.Kind.SHIP_DAY_UNKNOWN,
                    "This version is marked released but has no date."
                            + " Give it one, so that later releases can be compared with it.");
        }
        if (rules.isEndless()) {
            add(
                    Warning.Kind.WHOLE_PROJECT,
                    "A whole project always gets new bugs, so it gets no verdict."
                            + " For a verdict, forecast one version, or give your versions their ship days.");
        }
        if (effort.personDays() == 0 && !release.bugs().isEmpty()) {
            add(Warning.Kind.NO_EFFORT, "No effort could be measured: the bugs name nobody, or only ignored users.");
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private void add(Warning.Kind kind, String format, Object... values) {
        found.add(new Warning(kind, String.format(Locale.ROOT, format, values)));
    }
}
