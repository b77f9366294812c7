package dev.bugcast.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipCriterion.Meets;
import dev.bugcast.forecast.ShipCriterion.OpenAtMost;
import java.time.LocalDate;
import java.util.List;

/** One criterion in plain words: what it asks, why it stands in the way, and what would settle it. */
record CriterionWording(Decision.Check check, LocalDate today, LocalDate shipDay) {
    private static final int MOST_KEYS = 5;

    /** Such as "no Blocker bug is open". */
    String demand() {
        ShipCriterion.Goal goal = check.rule().goal();
        Integer limit = check.limit();
        if (goal instanceof Meets meets) {
            return Words.rule(meets.rule()) + (kind().equals("bug") ? "" : " (" + kind() + "s only)");
        }
        String bugs = limit == null
                ? "few enough " + kind() + "s"
                : (limit == 0 ? "no " + kind() : "at most " + Words.count(limit, kind()));
        boolean one = limit != null && limit <= 1;
        return bugs
                + (goal instanceof OpenAtMost
                        ? (one ? " is open" : " are open")
                        : (one ? " turns" : " turn") + " up after shipping");
    }

    /** Completes "Hold, because ...". */
    String obstacle() {
        Decision.Unknown unknown = check.unknown();
        if (unknown != null) {
            return switch (unknown) {
                case NO_FIXES -> "the data do not say which bugs are still open";
                case NO_TOP_SEVERITY -> "the data do not say which bugs are of the top severity";
                case OTHER_SEVERITIES ->
                    "no bug here has ever had the severity " + severities() + " that a criterion names";
            };
        }
        if (check.rule().goal() instanceof Meets) {
            return "it is " + (requireNonNullElse(check.chance(), 0.0) < 0.5 ? "unlikely" : "not sure") + " that "
                    + (isToday() ? "" : "by then ") + demand();
        }
        return check.rule().goal() instanceof OpenAtMost ? openObstacle() : escapesObstacle();
    }

    private String openObstacle() {
        int open = check.open().size();
        Range expected = check.expected();
        if (isToday() || expected == null || (check.toFix() > 0 && expected.p50() <= limit())) {
            return Words.count(open, kind()) + (open == 1 ? " is" : " are") + " still open" + allowed();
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
                + " turn up after shipping" + (usual ? ", where earlier releases had at most " + limit() : allowed());
    }

    private String allowed() {
        return ", where " + (limit() == 0 ? "none is" : limit() + (limit() == 1 ? " is" : " are")) + " allowed";
    }

    /** A sentence that says what to do. */
    String remedy() {
        Decision.Unknown unknown = check.unknown();
        if (unknown != null) {
            return unknown == Decision.Unknown.NO_FIXES
                    ? "Export the bugs with their Resolved column."
                    : "Name this tracker's own severities in the shipWhen setting.";
        }
        if (check.rule().goal() instanceof OpenAtMost) {
            return check.toFix() > 0 ? fixThese() : "Fix each new " + kind() + " at once, and look again on the day.";
        }
        LocalDate earliest = check.earliest();
        if (earliest == null) {
            return "More testing is not expected to settle it within two years, so accept the risk or change the shipWhen setting.";
        }
        return earliest.isAfter(shipDay)
                ? "Keep testing until " + earliest + ", when it is likely enough that " + demand() + "."
                : "Keep testing, and look again on the day.";
    }

    private String fixThese() {
        List<String> open = check.open();
        String keys = String.join(", ", open.subList(0, Math.min(open.size(), MOST_KEYS)))
                + (open.size() > MOST_KEYS ? " and " + (open.size() - MOST_KEYS) + " more" : "");
        String which = open.size() == 1 ? "this " + kind() : "these " + Words.count(open.size(), kind());
        return "Fix " + (limit() == 0 ? "" : "at least " + check.toFix() + " of ") + which + ": " + keys + "."
                + (isToday() ? "" : " Fix new ones as they come.");
    }

    /** Such as "Blocker bug". */
    String kind() {
        List<String> names = requireNonNullElse(check.rule().severities(), List.of());
        return names.isEmpty() ? "bug" : (names.equals(ShipCriterion.TOP) ? "top-severity" : severities()) + " bug";
    }

    private String severities() {
        return String.join(" or ", requireNonNullElse(check.rule().severities(), List.of()));
    }

    private int limit() {
        return requireNonNullElse(check.limit(), 0);
    }

    private boolean isToday() {
        return shipDay.equals(today);
    }
}
