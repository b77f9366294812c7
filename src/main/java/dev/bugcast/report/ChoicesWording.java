package dev.bugcast.report;

import static java.util.Objects.requireNonNull;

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

/** Where the bugs are, and what a change would do. */
final class ChoicesWording {
    private ChoicesWording() {}

    static Optional<Line> components(DatedForecast forecast) {
        List<Shipping.Component> components = forecast.shipping().components();
        if (components.isEmpty() || forecast.next().isEmpty()) {
            return Optional.empty();
        }
        String places = components.stream()
                .map(each -> each.name() + " (" + (each.open() == null ? "" : each.open() + " open, ")
                        + each.next().p50() + " new)")
                .collect(Collectors.joining(", "));
        String horizon = Words.count((long) forecast.next().get(0).horizon(), "day");
        return Optional.of(new Line("Where", places + "; new is within " + horizon + "."));
    }

    static Optional<Line> whatIf(DatedForecast forecast) {
        Shipping.WhatIf whatIf = forecast.shipping().whatIf();
        if (whatIf == null) {
            return Optional.empty();
        }
        List<String> sentences = new ArrayList<>();
        ShipDay day = requireNonNull(whatIf.planned().figures());
        Decision decision = whatIf.decision();
        Range open = day.openBugs();
        if (decision != null) {
            String likely = decision.chance() == null ? "" : " (" + Words.chance(decision.chance()) + " likely)";
            sentences.add("the verdict for " + day.date() + " would be "
                    + decision.verdict().word() + likely + ".");
        }
        Range escapes = day.escapes();
        if (open != null) {
            sentences.add("It would ship with " + Words.about(open, "bug") + " open"
                    + (escapes == null ? "." : ", and then " + Words.about(escapes, "bug") + " would turn up."));
        } else if (escapes != null) {
            sentences.add("After " + day.date() + ", " + Words.about(escapes, "bug") + " would turn up.");
        }
        sentences.add("This follows from the model, and no history can check it.");
        return Optional.of(new Line("What if " + change(whatIf), String.join(" ", sentences)));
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
