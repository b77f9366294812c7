package dev.bugcast.report.internal.words;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipCriterion.Meets;
import dev.bugcast.forecast.ShipCriterion.OpenAtMost;
import dev.bugcast.history.internal.triage.SeverityLevel;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One criterion in plain words: what it asks, why it stands in the way, and what would settle it. */
record CriterionWording(Decision.Check check, Decision decision, LocalDate today) {
    /** Above this chance, a thing is no longer unlikely. */
    private static final double UNLIKELY = 0.25;

    /** With more days to go, a bug that is open now will probably be fixed, and the risk is in the next one. */
    private static final int SOON = 21;

    /** More names than this are simply the top severities. */
    private static final int MOST_NAMES = 4;

    /** Such as "no Blocker bug is open". */
    String demand() {
        ShipCriterion.Goal goal = check.rule().goal();
        Integer limit = check.limit();
        if (goal instanceof Meets meets) {
            return Words.rule(meets.rule()) + (kind().equals("bug") ? "" : " (" + kind() + "s only)");
        }
        if (goal instanceof ShipCriterion.UsualPace) {
            return "new " + kind() + "s come no faster than usual";
        }
        String few = limit == null
                ? "few enough " + kind() + "s"
                : (limit == 0 ? "no " + kind() : "at most " + Words.count(limit, kind()));
        boolean one = limit != null && limit <= 1;
        if (isAboutWork()) {
            return few + (one ? " is" : " are") + " unfinished";
        }
        return few
                + (goal instanceof OpenAtMost
                        ? (decision.openBugs().uncounted().isEmpty()
                                ? (one ? " is open" : " are open")
                                : (one ? " holds it" : " hold it"))
                        : (one ? " turns" : " turn") + " up after shipping");
    }

    /** Completes "Hold, because ...". */
    String obstacle() {
        Decision.Unknown unknown = missingEvidence();
        if (unknown != null) {
            return switch (unknown) {
                case NO_FIXES -> "the data do not say which bugs are still open";
                case NO_TOP_SEVERITY -> "the data do not say which bugs are of the top severity";
                case OTHER_SEVERITIES ->
                    "no bug here has ever had the severity " + severities() + " that a criterion names";
                case PROJECT_SILENT ->
                    "nobody has filed or worked on a bug here for months, so a lack of new bugs shows nothing";
                case HARDLY_TESTED ->
                    "it has far fewer bugs than earlier releases had by now, so it may hardly have been tested";
                case NO_ESCAPES -> "no bug is marked as found in production, so escapes cannot be counted";
                case NO_WORK ->
                    "the data show no work that is planned for a version, so they cannot tell what is unfinished";
                case TESTING_STOPPED ->
                    "testing stopped while bugs were still coming fast, so a lack of new bugs shows nothing";
            };
        }
        if (check.rule().goal() instanceof Meets) {
            return "it is " + (requireNonNullElse(check.chance(), 0.0) <= UNLIKELY ? "unlikely" : "not sure") + " that "
                    + (isToday() ? "" : "by then ") + demand();
        }
        if (check.rule().goal() instanceof ShipCriterion.UsualPace) {
            return check.now() + " " + kind() + "s came in the last three weeks, where up to " + limit()
                    + " is usual before shipping";
        }
        if (isAboutWork()) {
            return workObstacle();
        }
        return check.rule().goal() instanceof OpenAtMost ? openObstacle() : escapesObstacle();
    }

    private boolean isAboutWork() {
        return check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost;
    }

    private String workObstacle() {
        int open = check.open().size();
        return Words.count(open, kind()) + (open == 1 ? " is" : " are") + " not done" + (limit() == 0 ? "" : allowed())
                + (isToday() ? "" : ", and the team may not get through " + (open == 1 ? "it" : "them") + " by then");
    }

    private String openObstacle() {
        int open = check.open().size();
        Range expected = check.expected();
        if (isToday()
                || expected == null
                || (check.toFix() > 0
                        && expected.p50() <= limit()
                        && decision.day().date().isBefore(today.plusDays(SOON)))) {
            return Words.count(open, openKind()) + (open == 1 ? " is" : " are") + " still open" + allowed();
        }
        return expected.p50() > limit()
                ? "about " + Words.count(expected.p50(), kind()) + " will be open then" + allowed()
                : "new " + kind() + "s keep coming, and " + (limit() == 0 ? "one" : "more than " + limit())
                        + " may be open then";
    }

    private String escapesObstacle() {
        Range expected = requireNonNull(check.expected());
        boolean usual = check.rule().goal().equals(new ShipCriterion.EscapesAtMost(null));
        return (expected.p50() > limit()
                        ? "about " + Words.count(expected.p50(), kind()) + " would"
                        : "up to " + Words.count(Math.max(expected.p90(), limit() + 1L), kind()) + " could")
                + " turn up after shipping"
                + (usual ? ", where earlier releases set the limit at " + limit() : allowed());
    }

    private String allowed() {
        return ", where " + (limit() == 0 ? "none is" : limit() + (limit() == 1 ? " is" : " are")) + " allowed";
    }

    /** A doubt is the reason where the forecast alone would be within the limit. */
    private Decision.@Nullable Unknown missingEvidence() {
        Range expected = check.expected();
        return check.unknown() != null
                ? check.unknown()
                : (expected == null || expected.p50() <= limit() ? check.doubt() : null);
    }

    /** What to do where the evidence for it is missing. */
    Optional<String> lackOfEvidence() {
        return Optional.ofNullable(missingEvidence()).map(unknown -> switch (unknown) {
            case NO_FIXES -> "Export the bugs with their Resolved column.";
            case NO_TOP_SEVERITY, OTHER_SEVERITIES -> "Name this tracker's own severities in the shipWhen setting.";
            case HARDLY_TESTED -> "Test it, and see that its bugs are filed under this release.";
            case NO_ESCAPES ->
                "Label bugs from production as such, or name your own mark in productionValues and productionField.";
            case NO_WORK ->
                "Give stories and tasks their version. In an export, include them, with the date on which each was resolved.";
            case PROJECT_SILENT -> "Check that the data are up to date, and test the release.";
            case TESTING_STOPPED ->
                "Resume testing. If it goes on and finds nothing, have the admin set effortJql, so that Bugcast sees it.";
        });
    }

    /** For a limit on open bugs that new ones may break. */
    String keepUp() {
        return "Fix new " + kind() + "s as they come.";
    }

    String fixThese() {
        List<String> open = check.open();
        String keys = Spelling.firstFew(open, OpenBugsWording.MOST_NAMED);
        String which = open.size() == 1 ? "this " + openKind() : "these " + Words.count(open.size(), openKind());
        return (isAboutWork() ? "Finish or put off " : "Fix ")
                + (limit() == 0 ? "" : "at least " + check.toFix() + " of ") + which + ": " + keys + ".";
    }

    /** Such as "Blocker bug". */
    String kind() {
        if (isAboutWork()) {
            return "planned issue";
        }
        List<String> names = requireNonNullElse(check.rule().severities(), List.of());
        return names.isEmpty() ? "bug" : (names.equals(ShipCriterion.TOP) ? "top-severity" : severities()) + " bug";
    }

    private String severities() {
        return either(requireNonNullElse(check.rule().severities(), List.of()));
    }

    /** The same for the bugs that are open now, by the severities that they have. */
    private String openKind() {
        Set<String> keys = Set.copyOf(check.open());
        List<OpenBugs.Blocking> open = decision.openBugs().blocking().stream()
                .filter(bug -> keys.contains(bug.key()))
                .toList();
        if (open.isEmpty() || kind().equals("bug")) {
            return kind();
        }
        return open.stream().allMatch(OpenBugs.Blocking::ranked)
                ? either(open.stream()
                                .map(bug -> requireNonNull(bug.severity()))
                                .distinct()
                                .toList()) + " bug"
                : (open.stream().anyMatch(OpenBugs.Blocking::ranked) ? "severe or unranked bug" : "unranked bug");
    }

    private static String either(List<String> names) {
        if (names.size() > MOST_NAMES
                && names.stream()
                        .allMatch(name -> SeverityLevel.of(name)
                                .filter(level -> !level.isTop())
                                .isEmpty())) {
            return "top-severity";
        }
        int last = names.size() - 1;
        return names.isEmpty()
                ? ""
                : Words.severity(
                        last == 0
                                ? names.get(0)
                                : String.join(", ", names.subList(0, last)) + " or " + names.get(last));
    }

    private int limit() {
        return requireNonNullElse(check.limit(), 0);
    }

    private boolean isToday() {
        return decision.day().date().equals(today);
    }
}
