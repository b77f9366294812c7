package dev.bugcast.report;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Decision.Verdict;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.figures.Work;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.CheckLine.State;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A decision as a release manager reads it: the verdict, a line for each check, and what to do. */
public record Checklist(DatedForecast forecast, Decision decision) {
    /** The most actions that the advice lists. */
    private static final int MOST_STEPS = 2;

    /** Such as "Hold SHOP 2.4". */
    String title() {
        return switch (decision.verdict()) {
                    case SHIP -> "Ship ";
                    case HOLD -> "Hold ";
                    case CLOSE_CALL -> "Close call on ";
                    case TOO_EARLY -> "Too early to decide on ";
                }
                + DatedWording.name(forecast);
    }

    /** What follows the title: the day that was judged, and how sure the verdict is. */
    String headline() {
        Double chance = decision.chance();
        String likely = chance == null ? "" : Words.chance(chance) + " likely";
        String due = (DatedWording.warns(forecast, Warning.Kind.SHIP_DAY_ASSUMED) ? "expected " : "due ") + shipDay();
        String today = " as of " + forecast.asOf();
        return switch (decision.verdict()) {
                    case SHIP ->
                        (isAhead() ? due + ", and " + likely + " to pass then" : "fit to ship" + today)
                                + new OpenBugsWording(decision.openBugs()).leftUnfixed();
                    case HOLD -> isAhead() ? due : "not fit to ship" + today;
                    case CLOSE_CALL ->
                        closeCallAdvice(due, today) + (chance == null ? "" : " (" + likely + " to pass)");
                    case TOO_EARLY ->
                        "it has " + Words.count(forecast.found(), "bug") + today
                                + ", and no earlier release is like it";
                }
                + ".";
    }

    /** The headline and the most important check that does not pass, for places with no room for the list. */
    String reason() {
        Optional<CheckLine> mostImportant = lines().stream()
                .filter(line -> line.state() != State.PASSES)
                .min(Comparator.comparing((CheckLine line) -> line.action().isEmpty())
                        .thenComparing(CheckLine::state));
        return headline()
                + mostImportant
                        .map(line -> " " + line.label() + ": " + line.text())
                        .orElse("");
    }

    /**
     * A line for each criterion, for testing and for each doubt. The first {@code openAtMost} line also says how many
     * open bugs are not counted.
     */
    public List<CheckLine> lines() {
        String notCounted = new OpenBugsWording(decision.openBugs()).notCounted();
        Optional<Decision.Check> firstOpen = decision.criteria().stream()
                .filter(check -> check.rule().goal() instanceof ShipCriterion.OpenAtMost)
                .findFirst();
        List<CheckLine> lines = new ArrayList<>();
        for (Decision.Check check : decision.criteria()) {
            String suffix = firstOpen.equals(Optional.of(check)) ? notCounted : "";
            lines.add(new CriterionWording(check, decision, forecast).line(suffix));
        }
        Optional.ofNullable(decision.testing()).map(this::testingLine).ifPresent(lines::add);
        for (Doubt doubt : decision.doubts()) {
            lines.add(new CheckLine("doubt", State.UNSURE, "Data", doubt.text() + ".", null, doubt.remedy()));
        }
        return lines;
    }

    /**
     * A shorter form of {@link #lines} for the top of a comment. A check that is unknown only because the file is
     * incomplete is dropped, since the doubt says so. The default checks on open bugs and planned work share a line if
     * both pass.
     */
    List<CheckLine> briefLines() {
        List<CheckLine> all = lines();
        List<CheckLine> lines = new ArrayList<>(all);
        Map<ShipCriterion, CheckLine> passing = new HashMap<>();
        for (int i = 0; i < decision.criteria().size(); i++) {
            Decision.Check check = decision.criteria().get(i);
            if (check.chance() == null && check.unknown() == Decision.Unknown.INCOMPLETE) {
                lines.remove(all.get(i));
            } else if (all.get(i).state() == State.PASSES && check.toFix() == 0) {
                passing.put(check.rule(), all.get(i));
            }
        }
        CheckLine bugs = passing.get(ShipCriterion.OPEN_NEAR_USUAL);
        CheckLine work = passing.get(ShipCriterion.KNOWN_WORK_DONE);
        if (bugs != null && work != null) {
            String text = bugs.text() + " The planned work is done.";
            lines.set(
                    lines.indexOf(bugs),
                    new CheckLine(bugs.kind(), State.PASSES, bugs.label(), text, bugs.chance(), ""));
            lines.remove(work);
        }
        return lines;
    }

    private CheckLine testingLine(Decision.Testing testing) {
        Double chance = testing.chance();
        Decision.Unknown doubt = testing.doubt();
        boolean likely =
                chance != null && (decision.verdict() == Verdict.SHIP || chance > (1 + decision.confidence()) / 2);
        if (doubt != null && !likely) {
            List<String> words = switch (doubt) {
                case PROJECT_SILENT ->
                    List.of(
                            "nobody has filed or worked on a bug here for months.",
                            "Check that the data are current, and test the release.");
                case CUT_SHORT ->
                    List.of(
                            "its cycle is much shorter than usual.",
                            "Test it for as long as usual, or accept the risk.");
                case HARDLY_TESTED ->
                    List.of(
                            "far fewer bugs than usual, so it may hardly have been tested.",
                            "Test it, and file its bugs under this release.");
                default -> List.of("its own testing stopped while it still found bugs fast.", "Resume testing it.");
            };
            State state = chance == null ? State.FAILS : State.UNSURE;
            return new CheckLine("tested", state, "Testing", words.get(0), chance, words.get(1));
        }
        if (decision.criteria().stream().anyMatch(check -> check.chance() == null && check.unknown() == null)) {
            String action = "Test it, and file its bugs. A verdict needs " + ProjectView.FEWEST_BUGS + ".";
            return new CheckLine("tested", State.UNSURE, "Testing", "too little so far.", null, action);
        }
        String going = DatedWording.warns(forecast, Warning.Kind.TESTING_STOPPED) ? "has ended" : "going on";
        String text = switch (forecast.status()) {
            case INSUFFICIENT_DATA -> "no sign of a gap.";
            case GROWING -> going + ".";
            case CONVERGING, READY -> going + ", and bugs have slowed down.";
        };
        return new CheckLine("tested", State.PASSES, "Testing", text, chance, "");
    }

    /** The next actions, and the ship day that follows if they are done. Empty where there is nothing to do. */
    Optional<Summary.Line> advice() {
        List<CheckLine> lines = lines();
        List<String> steps = lines.stream()
                .map(CheckLine::action)
                .filter(action -> !action.isEmpty())
                .distinct()
                .limit(MOST_STEPS)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean ship = decision.verdict() == Verdict.SHIP;
        Work work = forecast.shipping().work();
        if (ship && steps.isEmpty() && work != null && work.outlasts(shipDay(), forecast.asOf())) {
            steps.add("Finish the planned work, or decide to ship without it.");
        }
        boolean unknown = lines.stream()
                .anyMatch(line -> line.chance() == null
                        || (line.kind().equals("tested") && !line.action().isEmpty()));
        if (!ship && !unknown) {
            steps.add(finalStep(!steps.isEmpty()));
        }
        if (steps.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Summary.Line(ship ? Words.BEFORE_SHIPPING : Words.TO_SETTLE, String.join(" ", steps)));
    }

    private String finalStep(boolean afterFixes) {
        LocalDate day = decision.shipIfDone();
        if (shipDay().equals(day)) {
            if (afterFixes) {
                return isAhead() ? "Then ship as planned." : "Then ship.";
            }
            return "Keep someone free to fix new bugs. On " + day + ", ship if every check is ticked.";
        }
        if (day != null) {
            return "Keep testing until " + day + ", and ship then.";
        }
        boolean soon = isAhead() && shipDay().isBefore(forecast.asOf().plusWeeks(1));
        return (soon && !afterFixes ? "Move the date, and keep" : "Keep") + " testing until every check is ticked.";
    }

    /** How this release compares with earlier ones; empty unless most of them broke the same limits. */
    public Optional<Summary.Line> record() {
        int now = OpenBugsWording.overTheLimit(decision).size();
        return Optional.ofNullable(decision.earlierHeld())
                .filter(Decision.EarlierHeld::isMost)
                .map(earlier -> earlier.held() + " of the last " + earlier.of() + " shipped with blockers, up to "
                        + earlier.most())
                .map(usual -> new Summary.Line("Your record", usual + "; this has " + now + "."));
    }

    /** The text of the {@link #advice}; empty for a verdict to ship. */
    Optional<String> toSettle() {
        return advice().filter(line -> decision.verdict() != Verdict.SHIP).map(Summary.Line::text);
    }

    private String closeCallAdvice(String due, String today) {
        if (!isAhead()) {
            return "do not ship yet," + today;
        }
        return shipDay().equals(decision.shipIfDone())
                ? "wait, and decide when it is " + due
                : "do not ship yet; it is " + due;
    }

    /** Whether the judged ship day is after the as-of day. */
    private boolean isAhead() {
        return shipDay().isAfter(forecast.asOf());
    }

    private LocalDate shipDay() {
        return decision.day().date();
    }
}
