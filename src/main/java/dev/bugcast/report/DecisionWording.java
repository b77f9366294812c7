package dev.bugcast.report;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Puts a ship decision into words that a release manager can act on at once. */
record DecisionWording(DatedForecast forecast, Decision decision) {
    /** More than so many steps are no longer a thing to do next. */
    private static final int MOST_STEPS = 2;

    /** Such as "Hold SHOP 2.4". */
    String title() {
        String name = DatedWording.name(forecast);
        return switch (decision.verdict()) {
            case SHIP -> "Ship " + name;
            case HOLD -> "Hold " + name;
            case CLOSE_CALL -> "Close call on " + name;
            case TOO_EARLY -> "Too early to decide on " + name;
        };
    }

    /** One sentence, which follows the title. */
    String reason() {
        if (decision.verdict() == Decision.Verdict.TOO_EARLY) {
            return "it has " + Words.count(forecast.found(), "bug") + " so far. A forecast of those to come needs "
                    + ProjectView.FEWEST_BUGS + ", or earlier releases of its kind.";
        }
        Double chance = decision.chance();
        Decision.Check worst = decision.heldBackBy().orElse(null);
        if (worst == null) {
            return on() + " it is " + Words.chance(requireNonNull(chance)) + " likely that "
                    + decision.criteria().stream()
                            .map(check -> of(check).demand())
                            .distinct()
                            .collect(Collectors.joining(" and "))
                    + new OpenBugsWording(decision).provisos() + ".";
        }
        if (isToday() && worst.toFix() > 0) {
            return of(worst).obstacle() + ".";
        }
        String odds = chance == null
                ? "nobody can say that it is fit to ship " + on()
                : "it is " + (chance < 0.1 ? "" : hedge()) + Words.chance(chance) + " likely to be fit to ship " + on();
        return odds + ", because " + of(worst).obstacle() + ".";
    }

    private String hedge() {
        if (decision.criteria().stream().anyMatch(check -> check.unknown() != null)) {
            return "at best ";
        }
        return decision.verdict() == Decision.Verdict.HOLD ? "only " : "";
    }

    /** Empty for a verdict that needs no settling. */
    Optional<String> toSettle() {
        return Optional.of(decision.obstacles().stream()
                        .map(check -> of(check).remedy())
                        .distinct()
                        .limit(MOST_STEPS)
                        .collect(Collectors.joining(" ")))
                .filter(steps -> !steps.isEmpty());
    }

    /** The ship day's three figures, each against the earlier releases. */
    List<Line> figures() {
        ShipDay day = decision.day();
        Range open = day.openBugs();
        List<Line> lines = new ArrayList<>();
        if (!isToday()) {
            lines.add(new Line("New bugs until " + day.date(), Words.about(day.newBugs(), "bug") + "."));
        }
        lines.add(new Line(
                isToday() ? "Open now" : "Open on that day",
                open == null
                        ? "the data do not say."
                        : (isToday() ? Words.count(open.p50(), "bug") : Words.about(open, "bug")) + "."
                                + earlierOpen()));
        Range escapes = day.escapes();
        if (escapes != null) {
            lines.add(new Line(
                    "In the 90 days after" + (isToday() ? " shipping now" : ""),
                    Words.about(escapes, "bug") + " would turn up." + earlierEscapes()));
        }
        return lines;
    }

    /** What to do, and when it could ship. */
    Optional<Line> nextStep() {
        String days = (earliest() + " " + cheapest()).strip();
        return toSettle()
                .map(steps -> new Line("To settle it", (steps + " " + days).strip()))
                .or(() -> days.isEmpty() ? Optional.empty() : Optional.of(new Line("When", days)));
    }

    /** Each criterion with its own chance. */
    List<Line> criteria() {
        return decision.criteria().stream()
                .map(check -> {
                    Double chance = check.chance();
                    return new Line(
                            StringUtils.capitalize(of(check).demand())
                                    + (check.standsInForUsual() ? " (until two releases show what is usual)" : ""),
                            chance == null ? "cannot be told" : Words.chance(chance) + " likely");
                })
                .toList();
    }

    private String earliest() {
        LocalDate earliest = decision.earliestShip();
        if (earliest == null) {
            return decision.chance() == null || decision.criteria().stream().anyMatch(check -> check.chance() == null)
                    ? ""
                    : "At today's pace, no day in sight meets all criteria.";
        }
        if (earliest.equals(decision.day().date())) {
            return "";
        }
        return earliest.equals(forecast.asOf())
                ? "It could ship today."
                : "At today's pace, the first safe day is " + earliest + ".";
    }

    private String cheapest() {
        LocalDate cheapest = decision.cheapestShip();
        return cheapest == null ? "" : "By your costs, the model puts the cheapest day at " + cheapest + ".";
    }

    /** A sentence with a leading space, or nothing. */
    String earlierOpen() {
        return earlier("shipped with", Shipping.Earlier::openBugs);
    }

    String earlierEscapes() {
        return earlier("had", Shipping.Earlier::escapes);
    }

    private String earlier(String verb, Function<Shipping.Earlier, @Nullable Integer> figure) {
        List<Shipping.Earlier> earlier = forecast.shipping().earlier();
        IntSummaryStatistics counts = earlier.stream()
                .flatMap(each -> Stream.ofNullable(figure.apply(each)))
                .mapToInt(Integer::intValue)
                .summaryStatistics();
        if (counts.getCount() == 0) {
            return "";
        }
        return " " + (earlier.size() == 1 ? earlier.get(0).release() : "The last " + earlier.size() + " releases") + " "
                + verb + " " + counts.getMin() + (counts.getMax() == counts.getMin() ? "" : " to " + counts.getMax())
                + ".";
    }

    private String on() {
        return isToday() ? "as of " + forecast.asOf() : "on " + decision.day().date();
    }

    private boolean isToday() {
        return decision.day().date().equals(forecast.asOf());
    }

    private CriterionWording of(Decision.Check check) {
        return new CriterionWording(
                check, decision.openBugs(), forecast.asOf(), decision.day().date());
    }
}
