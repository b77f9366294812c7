package dev.bugcast.config;

import dev.bugcast.forecast.ReleaseRule;
import java.util.List;

/** The {@code releaseWhen} setting. */
final class RuleSetting {
    static final List<String> RULES = List.of("foundShare", "remainingAtMost", "bugsPerWeekAtMost", "fieldRate");
    static final String RATIO = "testToFieldRatio";

    private RuleSetting() {}

    static ReleaseRule read(Value value) {
        return rule(value.allowing(RULES, RATIO));
    }

    /** The same for a map that may hold other names too. */
    static ReleaseRule rule(Value value) {
        String given = value.oneOf(RULES, "");
        if (given.equals("fieldRate") != value.has(RATIO)) {
            throw value.error("must hold fieldRate and " + RATIO
                    + " together: how many times faster testing finds bugs than the field does.");
        }
        Value number = value.get(given);
        return switch (given) {
            case "foundShare" ->
                new ReleaseRule.FoundShare(
                        number.number("a share between 0 and 1, such as 0.9", share -> share > 0 && share < 1));
            case "remainingAtMost" ->
                new ReleaseRule.RemainingAtMost(number.whole(0, ReleaseRule.RemainingAtMost.MOST));
            case "bugsPerWeekAtMost" -> new ReleaseRule.BugsPerWeekAtMost(number.number("above 0", bugs -> bugs > 0));
            default ->
                new ReleaseRule.FieldRate(
                        number.number("from 1e-15 to 1000", ReleaseRule.FieldRate::isRate),
                        value.get(RATIO).number("from 0.001 to 1e6", ReleaseRule.FieldRate::isRatio));
        };
    }
}
