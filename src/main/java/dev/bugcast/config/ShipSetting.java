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

/** The settings {@code shipWhen}, {@code confidence}, {@code costs} and {@code accepted}. */
final class ShipSetting {
    private static final String OPEN = "openAtMost";
    private static final String ESCAPES = "escapesAtMost";
    private static final String UNFINISHED = "unfinishedAtMost";
    private static final String PACE = "bugsPerWeekAtMost";
    private static final String SEVERITIES = "severities";
    private static final List<String> GOALS = Stream.concat(
                    Stream.of(OPEN, ESCAPES, UNFINISHED), RuleSetting.RULES.stream())
            .toList();
    /** Each is tried on a thousand futures and dozens of days. */
    private static final int MOST_CRITERIA = 10;

    private static final double MOST_COST = 1e15;

    private ShipSetting() {}

    static ShipPolicy read(Value layer, ShipPolicy inherited) {

        return new ShipPolicy(
                layer.get("shipWhen", ShipSetting::criteria, inherited.shipWhen()),
                layer.get("confidence", ShipSetting::confidence, inherited.confidence()),
                layer.has("costs") ? costs(layer.get("costs")) : inherited.costs(),
                layer.get("accepted", AcceptedSetting::read, inherited.accepted()));
    }

    private static double confidence(Value value) {
        return value.number("above 0.5 and at most 0.99, such as 0.8", share -> share > 0.5 && share <= 0.99);
    }

    static void write(ShipPolicy policy, ObjectNode json) {
        json.set(
                "shipWhen",
                Json.array(
                        policy.shipWhen().stream().map(ShipCriterion::asSetting).toList()));
        json.put("confidence", policy.confidence());
        ShipPolicy.Costs costs = policy.costs();
        json.set("costs", Json.node(costs == null ? "none" : costs));
        json.set("accepted", Json.array(policy.accepted()));
    }

    private static List<ShipCriterion> criteria(Value list) {
        if (list.items().isEmpty() || list.items().size() > MOST_CRITERIA) {
            throw list.error("must hold from 1 to " + MOST_CRITERIA
                    + " criteria, such as [{openAtMost: 5}, {escapesAtMost: 20}].");
        }
        return list.items().stream().map(ShipSetting::criterion).toList();
    }

    private static ShipCriterion criterion(Value value) {
        String given = value.allowing(GOALS, RuleSetting.RATIO, SEVERITIES, ShipCriterion.WHERE_KNOWN)
                .oneOf(GOALS, " in each criterion");
        ShipCriterion.Goal goal = switch (given) {
            case OPEN ->
                alone(value, OPEN).text().equalsIgnoreCase(ShipCriterion.NEAR_USUAL)
                        ? new ShipCriterion.OpenNearUsual()
                        : new ShipCriterion.OpenAtMost(limit(value.get(OPEN)));
            case ESCAPES -> new ShipCriterion.EscapesAtMost(limit(alone(value, ESCAPES)));
            case UNFINISHED ->
                new ShipCriterion.UnfinishedAtMost(
                        count(
                                value.allowing(List.of(UNFINISHED, ShipCriterion.WHERE_KNOWN))
                                        .get(UNFINISHED),
                                ""),
                        value.get(ShipCriterion.WHERE_KNOWN, Value::flag, false));
            default ->
                given.equals(PACE) && isUsual(alone(value, PACE))
                        ? new ShipCriterion.UsualPace()
                        : new ShipCriterion.Meets(
                                RuleSetting.rule(value.allowing(GOALS, RuleSetting.RATIO, SEVERITIES)));
        };
        return new ShipCriterion(goal, value.getOrNull(SEVERITIES, Value.namesOr("all")));
    }

    /** A goal that may have nothing but severities beside it. */
    private static Value alone(Value criterion, String goal) {
        return criterion.allowing(List.of(goal, SEVERITIES)).get(goal);
    }

    private static boolean isUsual(Value value) {
        return value.text().equalsIgnoreCase(ShipCriterion.USUAL);
    }

    private static @Nullable Integer limit(Value value) {
        return isUsual(value) ? null : Integer.valueOf(count(value, ", or " + ShipCriterion.USUAL));
    }

    private static int count(Value value, String otherwise) {
        int most = ReleaseRule.RemainingAtMost.MOST;
        return (int) value.number(
                "a whole number from 0 to " + most + otherwise,
                count -> count == Math.rint(count) && count >= 0 && count <= most);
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
