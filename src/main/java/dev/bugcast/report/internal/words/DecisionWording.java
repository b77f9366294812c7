package dev.bugcast.report.internal.words;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.Summary.Line;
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
public record DecisionWording(DatedForecast forecast, Decision decision) {
    private static final double NOTABLE_FALL = 0.03;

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
    public String reason() {
        if (decision.verdict() == Decision.Verdict.TOO_EARLY) {
            return "it has " + Words.count(forecast.found(), "bug") + " so far. A forecast of those to come needs "
                    + ProjectView.FEWEST_BUGS + ", or earlier releases of its kind.";
        }
        Double chance = decision.chance();
        Decision.Check worst = decision.heldBackBy().orElse(null);
        if (worst == null) {
            // What is open today is a fact, and no forecast.
            Function<Boolean, String> demands = facts -> decision.criteria().stream()
                    .filter(check -> facts
                            == (isToday()
                                    && (check.rule().goal() instanceof ShipCriterion.OpenAtMost
                                            || check.rule().goal() instanceof ShipCriterion.UnfinishedAtMost)))
                    .map(check -> of(check).demand())
                    .distinct()
                    .collect(Collectors.joining(" and "));
            String likely = demands.apply(false).isEmpty()
                    ? ""
                    : "it is " + Words.chance(requireNonNull(chance)) + " likely that " + demands.apply(false);
            return on() + " "
                    + Stream.of(demands.apply(true), likely)
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", and "))
                    + new OpenBugsWording(decision).provisos() + ".";
        }
        Optional<Decision.Check> broken = decision.criteria().stream()
                .filter(check -> isToday() && check.toFix() > 0)
                .findFirst();
        if (broken.isPresent()) {
            return of(broken.get()).obstacle() + ".";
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
    public Optional<String> toSettle() {
        return new Advice(forecast, decision).text().filter(text -> decision.verdict() != Decision.Verdict.SHIP);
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
                        : (isToday() ? Words.count(open.p50(), "bug") : Words.about(open, "bug"))
                                + (holdsOthers(open) ? ", counting only those found in this release." : ".")
                                + earlierOpen()));
        Range escapes = day.escapes();
        if (escapes != null) {
            lines.add(new Line(
                    "In the 90 days after" + (isToday() ? " shipping now" : ""),
                    Words.about(escapes, "bug") + " would turn up." + earlierEscapes()));
        }
        return lines;
    }

    /** Bugs that were found elsewhere can hold it too, and a smaller number of open bugs would seem to deny that. */
    private boolean holdsOthers(Range ownOpen) {
        List<OpenBugs.Blocking> blocking = decision.openBugs().blocking();
        return (isToday() && blocking.size() > ownOpen.p50())
                || blocking.stream().anyMatch(bug -> bug.why() == OpenBugs.Why.UNPLANNED);
    }

    /** What to do, and the one day that follows from it. */
    public Optional<Line> nextStep() {
        return new Advice(forecast, decision)
                .text()
                .map(text -> new Line(
                        decision.verdict() == Decision.Verdict.SHIP ? Words.BEFORE_SHIPPING : Words.TO_SETTLE, text));
    }

    /** Each criterion with its own chance. */
    public List<Line> criteria() {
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

    /** Another question than when it is safe, so it stays out of the advice. */
    public Optional<Line> cheapest() {
        return Optional.ofNullable(decision.cheapestShip())
                .map(day -> new Line("By your costs", "the model puts the cheapest day to ship at " + day + "."));
    }

    /** Why the chart of the chance goes down, where it does. */
    public Optional<String> whyWaitingCosts() {
        double best = 0;
        for (Decision.Chance each : decision.chances()) {
            best = Math.max(best, each.chance());
            if (each.chance() < best - NOTABLE_FALL) {
                return Optional.of(
                        "The chance falls with waiting because testing goes on: it finds new bugs, and one that is not yet fixed on the day counts as open. Fixing them at once keeps the chance up.");
            }
        }
        return Optional.empty();
    }

    /** A sentence with a leading space, or nothing. */
    public String earlierOpen() {
        return earlier("shipped with", Shipping.Earlier::openBugs);
    }

    public String earlierEscapes() {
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
        return new CriterionWording(check, decision, forecast.asOf());
    }
}
