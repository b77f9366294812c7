package dev.bugcast.forecast;

import dev.bugcast.effort.TimePause;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Asks about shipping release 1.0 of a test's project. */
final class Shipments {
    private Shipments() {}

    static ShipCriterion open(Integer most, String... severities) {
        return new ShipCriterion(
                new ShipCriterion.OpenAtMost(most), severities.length == 0 ? null : List.of(severities));
    }

    static ShipCriterion escapes(Integer most, String... severities) {
        return new ShipCriterion(
                new ShipCriterion.EscapesAtMost(most), severities.length == 0 ? null : List.of(severities));
    }

    static ShipPolicy policy(ShipCriterion... criteria) {
        return new ShipPolicy(List.of(criteria), 0.8, null);
    }

    static DatedForecast ask(ProjectView view, int lead, ShipPolicy policy, ShipQuestion.Change change) {
        return Forecaster.forecast(
                view,
                "1.0",
                new ForecastOptions(
                        TimePause.DEFAULT,
                        ReleaseRule.DEFAULT,
                        8,
                        List.of(28, 91),
                        List.of(),
                        policy,
                        new ShipQuestion(
                                view.asOf().plusDays(lead),
                                Stream.ofNullable(change).toList(),
                                false)));
    }

    static Decision decide(ProjectView view, int lead, ShipCriterion... criteria) {
        return ask(view, lead, policy(criteria), null).decision();
    }

    /** The release's bugs that were filed and not resolved at the end of a day, counted from the issues themselves. */
    static long openOn(ProjectHistory history, String release, LocalDate day) {
        Instant end = day.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
        return history.issues().stream()
                .filter(issue -> issue.triage().affectsVersions().contains(release)
                        && issue.created().isBefore(end)
                        && (issue.triage().resolved() == null
                                || !issue.triage().resolved().isBefore(end)))
                .count();
    }

    static List<Issue> changed(List<Issue> issues, UnaryOperator<Triage> change) {
        return issues.stream()
                .map(old -> new Issue(
                        old.key(),
                        old.type(),
                        old.role(),
                        old.created(),
                        old.reporter(),
                        old.assignee(),
                        change.apply(old.triage()),
                        List.of(),
                        old.activity()))
                .toList();
    }
}
