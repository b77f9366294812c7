package dev.bugcast.cli.internal.commands;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** What {@code init} asks about being ready and being fit to ship. */
record RuleQuestions(Questions questions) {
    ReleaseRule askRule() {
        questions.terminal().err().println("""
                When is a release ready?
                  1  When most of its bugs have been found
                  2  When only a few bugs are left to find
                  3  When new bugs have slowed to a few a week
                  4  When the bug rate in the field would be below a target (for rare, critical bugs)""");
        String choice = questions.ask("Choose [1]:", "--release-when", answer -> {
            if (!answer.matches("[1-4]?")) {
                throw new BadInputException("Answer 1, 2, 3 or 4.");
            }
            return answer;
        });
        return switch (choice) {
            case "1" ->
                new ReleaseRule.FoundShare(
                        number("What percentage of them?", "90", percent -> percent > 0 && percent < 100) / 100);
            case "2" ->
                new ReleaseRule.RemainingAtMost((int) number(
                        "How many at most?",
                        "5",
                        bugs -> bugs == Math.rint(bugs) && bugs <= ReleaseRule.RemainingAtMost.MOST));
            case "3" -> new ReleaseRule.BugsPerWeekAtMost(number("How many a week at most?", "2", bugs -> bugs > 0));
            case "4" ->
                new ReleaseRule.FieldRate(
                        number("Bugs an hour in the field?", "1e-6", ReleaseRule.FieldRate::isRate),
                        number("How many times faster does testing find them?", "50", ReleaseRule.FieldRate::isRatio));
            // Enter takes the default without a second question.
            default -> ReleaseRule.DEFAULT;
        };
    }

    private double number(String question, String usual, DoublePredicate fits) {
        return questions.ask(question + " [" + usual + "]:", "--release-when", answer -> {
            String text = answer.isEmpty() ? usual : answer.replace("%", "");
            if (!text.matches("\\d*\\.?\\d+([eE]-?\\d{1,2})?") || !fits.test(Double.parseDouble(text))) {
                throw new BadInputException("Answer with a number such as " + usual + ".");
            }
            return Double.parseDouble(text);
        });
    }

    /** Input that ends here takes the default, since scripts that answer the other questions may not know of this one. */
    List<ShipCriterion> askCriteria() {
        questions.terminal().err().println("""
                When is it fit to ship? By default, when no bug of the top severity is open, and no more bugs
                would turn up afterwards than in recent releases. To wait for planned stories and tasks too, answer work.""");
        return questions.askOrTake(
                "Press Enter for that, or give your own limits, such as openAtMost:5,escapesAtMost:20,unfinishedAtMost:0:",
                ShipPolicy.DEFAULT.shipWhen(),
                answer -> answer.equalsIgnoreCase("work")
                        ? Stream.concat(
                                        ShipPolicy.DEFAULT.shipWhen().stream(),
                                        Stream.of(new ShipCriterion(new ShipCriterion.UnfinishedAtMost(0), null)))
                                .toList()
                        : criteria(answer));
    }

    static ReleaseRule rule(String text) {
        return with("releaseWhen", text).releaseWhen();
    }

    static List<ShipCriterion> criteria(String text) {
        return with("shipWhen", text).ship().shipWhen();
    }

    private static Settings with(String name, String text) {
        return Settings.DEFAULT.withFlags(Json.object().set(name, SettingsJson.value(name, text)));
    }
}
