package dev.bugcast.report.internal.words;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.Work;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What to do about a verdict, and the one day that follows if it is done. */
record Advice(DatedForecast forecast, Decision decision) {
    /** More than so many fixes are no longer a thing to do next. */
    private static final int MOST_STEPS = 2;

    /** Empty where there is nothing to do. */
    Optional<String> text() {
        List<String> sentences = new ArrayList<>(fixes());
        if (decision.verdict() == Decision.Verdict.HOLD || decision.verdict() == Decision.Verdict.CLOSE_CALL) {
            List<String> doubts = decision.obstacles().stream()
                    .flatMap(check -> words(check).lackOfEvidence().stream())
                    .distinct()
                    .limit(1)
                    .toList();
            sentences.addAll(doubts.isEmpty() ? day() : doubts);
        }
        Work work = forecast.shipping().work();
        if (sentences.isEmpty()
                && decision.verdict() == Decision.Verdict.SHIP
                && work != null
                && work.outlasts(decision.day().date(), forecast.asOf())) {
            sentences.add("Finish the planned work below, or decide to ship without it.");
        }
        return Optional.of(String.join(" ", sentences)).filter(text -> !text.isEmpty());
    }

    /** The open bugs and work that break a limit now or, where none does, those that may by the ship day. */
    private List<String> fixes() {
        List<Decision.Check> limits = decision.criteria().stream()
                .filter(check -> check.rule().goal() instanceof ShipCriterion.OpenAtMost)
                .toList();
        List<String> now = decision.criteria().stream()
                .filter(check -> check.toFix() > 0)
                .map(check -> words(check).fixThese())
                .distinct()
                .limit(MOST_STEPS)
                .toList();
        boolean ahead = decision.day().date().isAfter(forecast.asOf());
        Optional<Decision.Check> atRisk = limits.stream()
                .filter(check -> ahead
                        && check.chance() != null
                        && !decision.obstacles().isEmpty()
                        && (decision.obstacles().contains(check) || isOnlyAboutOpenBugs()))
                .min(Comparator.comparing(Decision.Check::chance));
        return Stream.concat(now.stream(), atRisk.map(check -> words(check).keepUp()).stream())
                .toList();
    }

    private boolean isOnlyAboutOpenBugs() {
        return decision.day().date().equals(decision.shipIfDone());
    }

    private List<String> day() {
        LocalDate day = decision.shipIfDone();
        if (isOnlyAboutOpenBugs()) {
            return List.of(forecast.asOf().equals(day) ? "It can then ship." : "It can then ship as planned.");
        }
        if (day != null) {
            return List.of("Keep testing until " + day + ", and ship then.");
        }
        if (decision.criteria().stream().anyMatch(check -> check.chance() == null)) {
            return List.of();
        }
        String lead = fixes().isEmpty() ? "Keep testing. " : "Keep testing too, since more bugs are to come. ";
        return List.of(lead
                + switch (forecast.status()) {
                    case GROWING -> "Bugs are not slowing down yet, so no ship day can be given.";
                    case INSUFFICIENT_DATA -> "It has too few bugs to give a ship day by.";
                    case CONVERGING, READY ->
                        "No later day is sure enough to give yet, so look again in a week, or accept the risk.";
                });
    }

    private CriterionWording words(Decision.Check check) {
        return new CriterionWording(check, decision, forecast.asOf());
    }
}
