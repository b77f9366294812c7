package dev.bugcast.forecast;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.WorkLog;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.SeveritySet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The people who have been testing and fixing lately, to whom a what-if adds. Each does an equal share of the work. */
record Team(int testers, int fixers) {
    private static final int RECENT_DAYS = 28;

    static Team of(ShipEvidence evidence) {
        int today = evidence.today();
        List<TriagedBug> fixed = evidence.bugsOf(evidence.name(), SeveritySet.ALL).stream()
                .filter(bug -> bug.resolved() <= today && bug.assignee() != null)
                .toList();
        int last = fixed.stream().mapToInt(TriagedBug::resolved).max().orElse(today);
        long fixers = fixed.stream()
                .filter(bug -> bug.resolved() > last - RECENT_DAYS)
                .map(TriagedBug::assignee)
                .distinct()
                .count();
        return new Team(testers(evidence.prediction().release()), (int) fixers);
    }

    /** The people with records on two or more of the last 28 days of testing; at least 1 if there is any record. */
    private static int testers(CleanedRelease release) {
        WorkLog log = release.testing();
        int last = release.working().lastDate();
        Map<String, Long> records = IntStream.range(log.sizeOn(last - RECENT_DAYS), log.sizeOn(last))
                .mapToObj(log::person)
                .collect(Collectors.groupingBy(person -> person, Collectors.counting()));
        if (records.isEmpty()) {
            return 0;
        }
        long regulars = records.values().stream().filter(days -> days > 1).count();
        return (int) Math.max(1, regulars);
    }

    ShipFutures.Pace changed(ShipFutures.Pace pace, ShipQuestion.Change change) {
        return pace.faster(
                factor("testers", testers, change.testers(), "nobody is on record as testing this release lately"),
                factor("fixers", fixers, change.fixers(), "no resolved bug of this release has an assignee"));
    }

    /** The factor on the pace of a role: {@code (people + added) / people}. */
    private static double factor(String role, int people, int added, String whyNone) {
        if (added == 0) {
            return 1;
        }
        if (people < 1) {
            throw new BadInputException("--what-if " + role + " needs a team to add to, but " + whyNone + ".");
        }
        if (people + added < 1) {
            throw new BadInputException(
                    "--what-if " + role + "=" + added + " leaves nobody: this release has had " + people + " lately.");
        }
        return (double) (people + added) / people;
    }
}
