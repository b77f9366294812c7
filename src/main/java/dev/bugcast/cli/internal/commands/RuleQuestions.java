package dev.bugcast.cli.internal.commands;

import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import java.util.List;
import java.util.stream.Stream;

/** What {@code init} asks about being fit to ship, and the two flags that it takes in place of an answer. */
record RuleQuestions(Questions questions) {

    /** Input that ends here takes the default, since scripts that answer the other questions may not know of this one. */
    List<ShipCriterion> askCriteria() {
        questions.terminal().err().println("""
                When is a release fit to ship? By default, when no bug of the top severity is open, and no more bugs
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
