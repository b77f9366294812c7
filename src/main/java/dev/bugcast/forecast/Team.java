package dev.bugcast.forecast;

import dev.bugcast.BadInputException;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.SeveritySet;
import java.util.List;

/** The people who have been testing and fixing lately, to whom a what-if adds. Each does an equal share of the work. */
record Team(int testers, int fixers) {
    private static final int RECENT_DAYS = 28;

    static Team of(ShipEvidence evidence) {
        int today = evidence.today();
        List<TriagedBug> fixed = evidence.bugsOf(evidence.name(), SeveritySet.ALL).stream()
                .filter(bug -> bug.resolved() <= today && bug.assignee() != null)
                .toList();
        int last = fixed.stream().mapToInt(TriagedBug::resolved).max().orElse(today);
        return new Team(
                (int) Math.ceil(evidence.prediction().release().working().pace() - 0.25), (int) fixed.stream()
                        .filter(bug -> bug.resolved() > last - RECENT_DAYS)
                        .map(TriagedBug::assignee)
                        .distinct()
                        .count());
    }

    ShipFutures.Pace changed(ShipFutures.Pace pace, ShipQuestion.Change change) {
        return pace.faster(
                factor("testers", testers, change.testers(), "nobody is on record as testing this release lately"),
                factor("fixers", fixers, change.fixers(), "no resolved bug of this release has an assignee"));
    }

    private static double factor(String role, int people, int more, String whyNone) {
        if (more == 0) {
            return 1;
        }
        if (people < 1) {
            throw new BadInputException("--what-if " + role + " needs a team to add to, but " + whyNone + ".");
        }
        if (people + more < 1) {
            throw new BadInputException(
                    "--what-if " + role + "=" + more + " leaves nobody: this release has had " + people + " lately.");
        }
        return (double) (people + more) / people;
    }
}
