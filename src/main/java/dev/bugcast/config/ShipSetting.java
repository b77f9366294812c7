package dev.bugcast.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings {@code shipWhen}, {@code confidence} and {@code costs}. */
final class ShipSetting {
    private static final String OPEN = "openAtMost";
    private static final String ESCAPES = "escapesAtMost";
    private static final String UNFINISHED = "unfinishedAtMost";
    private static final String PACE = "bugsPerWeekAtMost";
    private static final String SEVERITIES = "severities";
    /** Each is tried on a thousand futures and dozens of days. */
    private static final int MOST_CRITERIA = 10;

    private static final double MOST_COST = 1e15;

    private ShipSetting() {}

    static ShipPolicy read(Value layer, ShipPolicy inherited) {
        Value costs = layer.get("costs");
        return new ShipPolicy(
                layer.get("shipWhen").optional(ShipSetting::criteria).orElse(inherited.shipWhen()),
                layer.get("confidence")
                        .optional(value -> value.number(
                                "above 0.5 and at most 0.99, such as 0.8", share -> share > 0.5 && share <= 0.99))
                        .orElse(inherited.confidence()),
                costs.isAbsent() ? inherited.costs() : costs(costs));
    }

    static void write(ShipPolicy policy, ObjectNode json) {
        json.set(
                "shipWhen",
                Json.array(
                        policy.shipWhen().stream().map(ShipCriterion::asSetting).toList()));
        json.put("confidence", policy.confidence());
        ShipPolicy.Costs costs = policy.costs();
        if (costs == null) {
            json.put("costs", "none");
        } else {
            json.putObject("costs").put("dayOfDelay", costs.dayOfDelay()).put("escapedBug", costs.escapedBug());
        }
    }

    private static List<ShipCriterion> criteria(Value list) {
        if (list.items().isEmpty() || list.items().size() > MOST_CRITERIA) {
            throw list.error("must hold from 1 to " + MOST_CRITERIA
                    + " criteria, such as [{openAtMost: 5}, {escapesAtMost: 20}].");
        }
        return list.items().stream().map(ShipSetting::criterion).toList();
    }

    private static ShipCriterion criterion(Value value) {
        List<String> goals = Stream.concat(Stream.of(OPEN, ESCAPES, UNFINISHED), RuleSetting.RULES.stream())
                .toList();
        value.allowing(Stream.concat(goals.stream(), Stream.of(RuleSetting.RATIO, SEVERITIES))
                .toList());
        List<String> given =
                goals.stream().filter(goal -> !value.get(goal).isAbsent()).toList();
        if (given.size() != 1) {
            throw value.error("must hold exactly one of " + String.join(", ", goals) + " in each criterion.");
        }
        ShipCriterion.Goal goal = switch (given.get(0)) {
            case OPEN ->
                new ShipCriterion.OpenAtMost(
                        limit(value.allowing(List.of(OPEN, SEVERITIES)).get(OPEN)));
            case ESCAPES ->
                new ShipCriterion.EscapesAtMost(
                        limit(value.allowing(List.of(ESCAPES, SEVERITIES)).get(ESCAPES)));
            case UNFINISHED ->
                new ShipCriterion.UnfinishedAtMost(
                        count(value.allowing(List.of(UNFINISHED)).get(UNFINISHED), ""));
            default ->
                given.get(0).equals(PACE)
                                && value.allowing(List.of(PACE, SEVERITIES))
                                        .get(PACE)
                                        .text()
                                        .equalsIgnoreCase(ShipCriterion.USUAL)
                        ? new ShipCriterion.UsualPace()
                        : new ShipCriterion.Meets(RuleSetting.rule(value));
        };
        return new ShipCriterion(
                goal, value.get(SEVERITIES).optional(ShipSetting::severities).orElse(null));
    }

    private static @Nullable Integer limit(Value value) {
        return value.text().equalsIgnoreCase(ShipCriterion.USUAL)
                ? null
                : Integer.valueOf(count(value, ", or " + ShipCriterion.USUAL));
    }

    private static int count(Value value, String otherwise) {
        int most = ReleaseRule.RemainingAtMost.MOST;
        return (int) value.number(
                "a whole number from 0 to " + most + otherwise,
                count -> count == Math.rint(count) && count >= 0 && count <= most);
    }

    private static List<String> severities(Value value) {
        return value.names().equals(List.of("all")) ? List.of() : value.names();
    }

    private static ShipPolicy.@Nullable Costs costs(Value value) {
        if (!value.isMap()) {
            if (value.texts().equals(List.of("none"))) {
                return null;
            }
            throw value.error("must be none, or such as {dayOfDelay: 2000, escapedBug: 500}.");
        }
        value.allowing(List.of("dayOfDelay", "escapedBug"));
        ToDoubleFunction<String> cost =
                name -> value.get(name).number("a number above 0", amount -> amount > 0 && amount <= MOST_COST);
        return new ShipPolicy.Costs(cost.applyAsDouble("dayOfDelay"), cost.applyAsDouble("escapedBug"));
    }
}
