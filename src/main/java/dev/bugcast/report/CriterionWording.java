package dev.bugcast.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.report.CheckLine.State;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One criterion in plain words: today's value, its limit, and what would settle it. */
record CriterionWording(Decision.Check check, Decision decision, DatedForecast forecast) {
    /** More names than this are simply the top severities. */
    private static final int MOST_NAMES = 3;

    /** More keys than this are no longer a thing to do next. */
    private static final int MOST_KEYS = 3;

    /** {@code aside} follows the text. */
    CheckLine line(String aside) {
        State state = state();
        Decision.Unknown unknown = check.chance() == null ? check.unknown() : null;

        String kind = check.rule().asSetting().keySet().iterator().next();
        String text = (check.chance() == null ? whyUnjudged(unknown) : value(state)) + "." + aside;
        return new CheckLine(kind, state, label(), text, check.chance(), unknown == null ? fixes() : remedy(unknown));
    }

    /** Where each check alone is sure enough and all together are not, the least sure one stands in the way. */
    private State state() {
        Double chance = check.chance();
        if (chance != null && chance < 0.5) {
            return State.FAILS;
        }
        boolean sure = chance != null
                && chance >= decision.confidence()
                && !decision.obstacles().contains(check);
        return sure ? State.PASSES : State.UNSURE;
    }

    private String label() {
        ShipCriterion.Goal goal = check.rule().goal();
        List<String> names = requireNonNullElse(check.rule().severities(), List.of());
        String bugs = names.isEmpty() ? "bugs" : either(names) + " bugs";
        if (goal instanceof ShipCriterion.Meets) {
            return "Release rule" + (names.isEmpty() ? "" : " for " + bugs);
        }
        if (goal instanceof ShipCriterion.UnfinishedAtMost) {
            return "Planned work";
        }
        if (check.rule().limitsOpenBugs()) {
            return names.isEmpty()
                    ? (goal instanceof ShipCriterion.OpenNearUsual ? "Bugs of any severity" : "Open bugs")
                    : StringUtils.capitalize(bugs);
        }
        return goal instanceof ShipCriterion.UsualPace
                ? "New " + bugs
                : StringUtils.capitalize(bugs) + " in the 90 days after";
    }

    private static String either(List<String> names) {
        boolean top = names.stream()
                .allMatch(name ->
                        SeverityLevel.of(name).filter(level -> !level.isTop()).isEmpty());
        if (names.equals(ShipCriterion.TOP) || (names.size() > MOST_NAMES && top)) {
            return "top-severity";
        }
        int last = names.size() - 1;
        return Words.severity(
                last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " or " + names.get(last));
    }

    private String value(State state) {
        if (check.rule().goal() instanceof ShipCriterion.Meets meets) {
            return Words.chance(requireNonNull(check.chance())) + " likely that " + Words.rule(meets.rule())
                    + (isAhead() ? " by then" : "");
        }
        Range expected = requireNonNull(check.expected());
        int limit = requireNonNull(check.limit());
        boolean usual = check.rule().asSetting().containsValue(ShipCriterion.USUAL);
        String allowed = usual
                ? (limit == 0 ? "; none is usual" : "; up to " + limit + " is usual")
                : "; " + (limit == 0 ? "none" : limit) + " allowed";
        String guess = (expected.p50() == 0 ? "probably none" : "about " + expected.p50())
                + (state == State.PASSES || limit == 0
                        ? allowed
                        : (expected.p50() > limit ? ", over" : ", but may exceed") + " the limit of " + limit);
        if (check.rule().goal() instanceof ShipCriterion.EscapesAtMost) {
            return guess;
        }
        int now = requireNonNull(check.now());
        if (check.rule().goal() instanceof ShipCriterion.UsualPace) {
            return isAhead() ? "in its last three weeks, " + guess : now + " in three weeks" + allowed;
        }
        boolean lenient = check.rule().goal() instanceof ShipCriterion.OpenNearUsual;
        String blocks =
                lenient ? " open" : (now > 0 && now <= limit ? " counted" : (now > 1 ? " block it" : " blocks it"));
        boolean work = check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost;
        String today = (now == 0 ? "none" : Integer.toString(now)) + (work ? " unfinished" : blocks);
        if (!isAhead() || state == (now > limit ? State.FAILS : State.PASSES)) {
            return today + (now == 0 && limit == 0 ? "" : allowed);
        }
        if (now > limit) {
            return state == State.PASSES
                    ? now + (work ? " unfinished" : " open") + " now, with time to " + (work ? "finish" : "fix")
                            + " enough"
                    : today + allowed + ". Time may run out";
        }
        return today
                + (now == 0 && limit == 0 ? " today, but one may come by then" : " now, but more may come" + allowed);
    }

    private static String whyUnjudged(Decision.@Nullable Unknown unknown) {
        return unknown == null
                ? "too early to tell"
                : switch (unknown) {
                    case INCOMPLETE -> "unknown";
                    case NO_FIXES -> "the data do not say which bugs are still open";
                    case NO_TOP_SEVERITY -> "the data do not say which bugs are of the top severity";
                    case OTHER_SEVERITIES -> "no bug here has ever had such a severity";
                    case NO_ESCAPES -> "no bug is marked as found in production, so they cannot be counted";
                    case NO_WORK -> "the data show no work that is planned for a version";
                    case PROJECT_SILENT, HARDLY_TESTED, TESTING_STOPPED, CUT_SHORT -> "unknown without testing";
                };
    }

    private String remedy(Decision.Unknown unknown) {
        return switch (unknown) {
            case NO_FIXES -> "Export the bugs with their Resolved column, or explain their statuses with --status.";
            case NO_TOP_SEVERITY, OTHER_SEVERITIES -> "Name this tracker's own severities in the shipWhen setting.";
            case NO_ESCAPES ->
                "Label bugs from production, or name your own mark in productionValues and productionField.";
            case NO_WORK ->
                DatedWording.warns(forecast, Warning.Kind.WORK_REFUSED)
                        ? ""
                        : "Give stories and tasks their version. In an export, include them, with their Resolved dates.";
            case INCOMPLETE, PROJECT_SILENT, HARDLY_TESTED, TESTING_STOPPED, CUT_SHORT -> "";
        };
    }

    /** Nobody has yet decided that an unplanned bug belongs to this release, so that comes before any fixing. */
    private String fixes() {
        if (check.toFix() == 0) {
            return "";
        }
        boolean work = check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost;
        String some = check.toFix() == check.open().size() ? "" : "any " + check.toFix() + " of ";
        if (work || !some.isEmpty()) {
            return (work ? "Finish" : "Fix") + " or put off " + some + Spelling.firstFew(check.open(), MOST_KEYS) + ".";
        }
        Set<String> unplanned = decision.openBugs().blocking().stream()
                .filter(bug -> bug.why() == OpenBugs.Why.UNPLANNED)
                .map(OpenBugs.Blocking::key)
                .collect(Collectors.toSet());
        List<String> fix =
                check.open().stream().filter(key -> !unplanned.contains(key)).toList();
        List<String> plan = check.open().stream().filter(unplanned::contains).toList();
        int most = check.open().size() <= MOST_KEYS + 1
                ? MOST_KEYS + 1
                : (fix.isEmpty() || plan.isEmpty() ? MOST_KEYS : 1);
        String planning = "Plan and fix " + Spelling.firstFew(plan, most) + ", or put "
                + (plan.size() == 1 ? "it" : "them") + " off.";
        String fixing = "Fix " + Spelling.firstFew(fix, most) + ".";
        return plan.isEmpty() ? fixing : (fix.isEmpty() ? planning : fixing + " " + planning);
    }

    private boolean isAhead() {
        return decision.day().date().isAfter(forecast.asOf());
    }
}
