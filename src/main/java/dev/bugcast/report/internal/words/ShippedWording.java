package dev.bugcast.report.internal.words;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.report.Story;
import dev.bugcast.report.Summary;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;

/** What a release shipped with, and how its escapes compare with the forecast. */
record ShippedWording(Story story, LocalDate shipped) {
    String headline() {
        long open = story.release().bugs().stream()
                .filter(bug -> !bug.filed().isAfter(shipped)
                        && requireNonNullElse(bug.resolved(), LocalDate.MAX).isAfter(shipped))
                .count();
        return "it shipped on " + shipped
                + (story.project().tellsFixes()
                        ? ", with " + (open == 0 ? "none" : Long.toString(open)) + " of its own bugs open."
                        : ".");
    }

    Stream<Summary.Line> lines() {
        Stream<Summary.Line> top = Stream.ofNullable(story.forecast().shipping().shippedWith())
                .map(open -> new Summary.Line(
                        "Top bugs open then",
                        (open.blocking().isEmpty()
                                        ? "none blocked it"
                                        : Spelling.firstFew(
                                                open.blocking().stream()
                                                        .map(OpenBugs.Blocking::key)
                                                        .toList(),
                                                OpenBugsWording.MOST_NAMED))
                                + "." + new OpenBugsWording(open).notCounted()));
        long days = Math.min(
                ShipDay.ESCAPE_DAYS,
                ChronoUnit.DAYS.between(shipped, story.forecast().asOf()));
        long escapes = story.release().filedBetween(shipped, shipped.plusDays(days));
        String said = story.promisedEscapes()
                .map(range -> " The forecast for 90 days was " + Words.about(range, "bug")
                        + (days < ShipDay.ESCAPE_DAYS
                                ? "."
                                : (range.holds(escapes) ? ", which held." : ", which missed.")))
                .orElse("");
        return Stream.concat(
                top,
                Stream.of(new Summary.Line(
                                "Bugs after shipping", escapes + " in " + Words.count(days, "day") + "." + said))
                        .filter(line -> story.project().tellsEscapes()));
    }
}
