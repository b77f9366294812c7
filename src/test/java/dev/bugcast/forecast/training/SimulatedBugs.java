package dev.bugcast.forecast.training;

import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Files simulated bugs at a given rate, on weekdays. */
final class SimulatedBugs {
    private static final List<String> SEVERITIES = List.of("Blocker", "Critical", "Critical", "Major", "Minor");

    private final Random random;
    private final double daysToFix;
    private final int people;
    private final List<Issue> issues = new ArrayList<>();

    /** With no people, the bugs name nobody. */
    SimulatedBugs(Random random, double daysToFix, int people) {
        this.random = random;
        this.daysToFix = daysToFix;
        this.people = people;
    }

    void file(LocalDate day, double expected, List<String> versions, boolean production) {
        double mean = day.getDayOfWeek().getValue() > 5 ? 0 : expected * 7 / 5;
        for (double time = -Math.log(random.nextDouble()); time < mean; time -= Math.log(random.nextDouble())) {
            Instant created = day.atTime(10, 0).toInstant(ZoneOffset.UTC);
            // One bug in ten is of a top severity, and those are fixed three times as fast.
            int rank = random.nextInt(30);
            String severity = SEVERITIES.get(rank < 3 ? rank : 3 + rank % 2);
            Instant resolved = created.plus(Duration.ofHours(
                    1 + (long) (-24 * daysToFix / (rank < 3 ? 3 : 1) * Math.log(random.nextDouble()))));
            Person reporter = people == 0 ? null : Person.named("tester-" + random.nextInt(people));
            issues.add(new Issue(
                    "SIM-" + (issues.size() + 1),
                    "Bug",
                    Issue.Role.BUG,
                    created,
                    reporter,
                    null,
                    new Triage(severity, "Fixed", resolved, versions, List.of(), List.of(), production, null),
                    List.of(),
                    List.of()));
        }
    }

    List<Issue> issues() {
        return issues;
    }
}
