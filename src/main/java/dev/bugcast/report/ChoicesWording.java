package dev.bugcast.report;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.report.Summary.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines on bugs by component and on what-if scenarios. */
final class ChoicesWording {
    private ChoicesWording() {}

    static Optional<Line> components(DatedForecast forecast) {
        List<Shipping.Component> components = forecast.shipping().components();
        if (components.isEmpty() || forecast.next().isEmpty()) {
            return Optional.empty();
        }
        String places = components.stream()
                .map(each -> each.name() + " (" + (each.open() == null ? "" : each.open() + " open, ")
                        + each.next().p50() + " new" + tested(each.personDays()) + ")")
                .collect(Collectors.joining(", "));
        String horizon = Words.count((long) forecast.next().get(0).horizon(), "day");
        return Optional.of(new Line("Where", places + "; new is within " + horizon + "."));
    }

    private static String tested(@Nullable Long personDays) {
        if (personDays == null) {
            return "";
        }
        return personDays == 0 ? ", no test run" : ", tested for " + Words.count(personDays, "person-day");
    }

    /** A line for each what-if scenario. The last ends with a caveat. */
    static List<Line> whatIfs(DatedForecast forecast) {
        List<Shipping.WhatIf> all = forecast.shipping().whatIfs();
        String caveat = (all.size() == 1
                ? " This follows from the model, and no history can check it."
                : " These follow from the model, and no history can check them.");
        return IntStream.range(0, all.size())
                .mapToObj(i -> new Line(
                        "What if " + change(all.get(i)), outcome(all.get(i)) + (i == all.size() - 1 ? caveat : "")))
                .toList();
    }

    private static String outcome(Shipping.WhatIf whatIf) {
        List<String> sentences = new ArrayList<>();
        ShipDay day = whatIf.planned().figures();
        Decision decision = whatIf.decision();
        Range open = day.openBugs();
        if (decision != null) {
            String likely = decision.chance() == null ? "" : " (" + Words.chance(decision.chance()) + " likely)";
            sentences.add("the verdict for " + day.date() + " would be "
                    + decision.verdict().word() + likely + ".");
        }
        Integer saved = whatIf.daysSaved();
        if (saved != null && (whatIf.change().testers() != 0 || whatIf.change().fixers() != 0)) {
            String activity = whatIf.change().testers() == 0 ? " of fixing." : " of testing.";
            String effect = (saved > 0 ? "saves " : "costs ") + Words.count(Math.abs(saved), "day") + activity;
            sentences.add(saved == 0 ? "That saves no day." : "That " + effect);
        }
        Range escapes = day.escapes();
        if (open != null) {
            sentences.add("It would ship with " + Words.about(open, "bug") + " open"
                    + (escapes == null ? "." : ", and then " + Words.about(escapes, "bug") + " would turn up."));
        } else if (escapes != null) {
            sentences.add("After " + day.date() + ", " + Words.about(escapes, "bug") + " would turn up.");
        }
        return String.join(" ", sentences);
    }

    private static String change(Shipping.WhatIf whatIf) {
        ShipQuestion.Change change = whatIf.change();
        List<String> parts = new ArrayList<>();
        if (change.testers() != 0) {
            parts.add("testers go from " + whatIf.testers() + " to " + (whatIf.testers() + change.testers()));
        }
        if (change.fixers() != 0) {
            parts.add("fixers go from " + whatIf.fixers() + " to " + (whatIf.fixers() + change.fixers()));
        }
        if (change.delay() != 0) {
            parts.add("it ships " + Words.count(Math.abs(change.delay()), "day")
                    + (change.delay() > 0 ? " later" : " sooner"));
        }
        return parts.isEmpty() ? "nothing changes" : String.join(" and ", parts);
    }
}
