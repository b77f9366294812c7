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
    /** A label lists at most this many top severities by name; beyond that it says "top-severity". */
    private static final int MOST_NAMES = 3;

    /** The most issue keys that an action lists. */
    private static final int MOST_KEYS = 3;

    /** The criterion's line of the checklist, with {@code suffix} appended to its text. */
    CheckLine line(String suffix) {
        State state = state();
        Decision.Unknown unknown = check.chance() == null ? check.unknown() : null;

        String kind = check.rule().asSetting().keySet().iterator().next();
        String text = (check.chance() == null ? whyUnjudged(unknown) : value(state)) + "." + suffix;
        return new CheckLine(kind, state, label(), text, check.chance(), unknown == null ? fixes() : remedy(unknown));
    }

    /**
     * Fails below a chance of one half, and passes at the required confidence unless the decision names it as an
     * obstacle. That happens to the least sure check when each is sure enough alone but all together are not.
     */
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
        String bugs = names.isEmpty() ? "bugs" : severityNames(names) + " bugs";
        if (goal instanceof ShipCriterion.Meets) {
            return "Release rule" + (names.isEmpty() ? "" : " for " + bugs);
        }
        if (goal instanceof ShipCriterion.UnfinishedAtMost) {
            return "Planned work";
        }
        if (check.rule().limitsOpenBugs()) {
            if (!names.isEmpty()) {
                return StringUtils.capitalize(bugs);
            }
            return goal instanceof ShipCriterion.OpenNearUsual ? "Bugs of any severity" : "Open bugs";
        }
        return goal instanceof ShipCriterion.UsualPace
                ? "New " + bugs
                : StringUtils.capitalize(bugs) + " in the 90 days after";
    }

    private static String severityNames(List<String> names) {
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
        if (check.rule().goal() instanceof ShipCriterion.EscapesAtMost) {
            return expectedAgainstLimit(state);
        }
        int now = requireNonNull(check.now());
        if (check.rule().goal() instanceof ShipCriterion.UsualPace) {
            return pace(state, now);
        }
        return openAgainstLimit(state, now);
    }

    /** The check that is added for bugs with no version counts by degrees, so it can pass a little over its limit. */
    private String pace(State state, int now) {
        long bugs = isAhead() ? requireNonNull(check.expected()).p50() : now;
        if (state == State.PASSES && bugs > requireNonNull(check.limit())) {
            return (isAhead() ? "about " : "") + bugs + " in three weeks, which is near the usual " + check.limit();
        }
        return isAhead()
                ? "in its last three weeks, " + expectedAgainstLimit(state)
                : now + " in three weeks" + limitClause();
    }

    /** Such as "; 2 allowed". */
    private String limitClause() {
        int limit = requireNonNull(check.limit());
        if (check.rule().asSetting().containsValue(ShipCriterion.USUAL)) {
            return limit == 0 ? "; none is usual" : "; up to " + limit + " is usual";
        }
        return "; " + (limit == 0 ? "none" : limit) + " allowed";
    }

    /** Such as "about 7, over the limit of 5". */
    private String expectedAgainstLimit(State state) {
        Range expected = requireNonNull(check.expected());
        int limit = requireNonNull(check.limit());
        String median = expected.p50() == 0 ? "probably none" : "about " + expected.p50();
        if (state == State.PASSES || limit == 0) {
            return median + limitClause();
        }
        return median + (expected.p50() > limit ? ", over" : ", but may exceed") + " the limit of " + limit;
    }

    /** Today's count of open issues against the limit, and how that may change by the ship day. */
    private String openAgainstLimit(State state, int now) {
        int limit = requireNonNull(check.limit());
        boolean work = check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost;
        String today = (now == 0 ? "none" : Integer.toString(now)) + (work ? " unfinished" : bugPredicate(now, limit));
        boolean noneAndNoneAllowed = now == 0 && limit == 0;
        State stateToday = now > limit ? State.FAILS : State.PASSES;
        if (!isAhead() || state == stateToday) {
            return noneAndNoneAllowed ? today : today + limitClause();
        }
        if (now <= limit) {
            return noneAndNoneAllowed
                    ? today + " today, but one may come by then"
                    : today + " now, but more may come" + limitClause();
        }
        if (state != State.PASSES) {
            return today + limitClause() + ". Time may run out";
        }
        return now + (work ? " unfinished now, with time to finish enough" : " open now, with time to fix enough");
    }

    /** The words that follow a count of open bugs. */
    private String bugPredicate(int now, int limit) {
        if (check.rule().goal() instanceof ShipCriterion.OpenNearUsual) {
            return " open";
        }
        if (now > 0 && now <= limit) {
            return " counted";
        }
        return now > 1 ? " block it" : " blocks it";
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
                        : "Give stories and tasks their version."
                                + " In an export, include them, with their Resolved dates.";
            case INCOMPLETE, PROJECT_SILENT, HARDLY_TESTED, TESTING_STOPPED, CUT_SHORT -> "";
        };
    }

    /**
     * The action that names the issues to fix. Unplanned bugs are listed apart, since someone must first decide whether
     * they belong to this release.
     */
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
        int most = fix.isEmpty() || plan.isEmpty() ? MOST_KEYS : 1;
        if (check.open().size() <= MOST_KEYS + 1) {
            // "and 1 more" would be no shorter than the key.
            most = MOST_KEYS + 1;
        }
        String planning = "Plan and fix " + Spelling.firstFew(plan, most) + ", or put "
                + (plan.size() == 1 ? "it" : "them") + " off.";
        String fixing = "Fix " + Spelling.firstFew(fix, most) + ".";
        if (plan.isEmpty()) {
            return fixing;
        }
        return fix.isEmpty() ? planning : fixing + " " + planning;
    }

    private boolean isAhead() {
        return decision.day().date().isAfter(forecast.asOf());
    }
}
