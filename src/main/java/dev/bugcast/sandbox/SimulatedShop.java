package dev.bugcast.sandbox;

import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The simulated project of the demo and the sandbox: SHOP, with 2.3 shipped and 2.4 in its twelfth week of testing. */
public final class SimulatedShop {
    public static final String KEY = "SHOP";
    public static final int USUAL_BUGS = 420;

    private static final int DAYS_IN_TEST = 84;
    private static final int DAYS_BETWEEN_RELEASES = 250;
    private static final int TESTERS = 6;

    /** Each tester finds this share of the hidden bugs a day, so about three quarters are out by today. */
    private static final double FIND_CHANCE = 0.0042;

    private SimulatedShop() {}

    /** The project up to the end of {@code today}, with about so many bugs hidden in each release. */
    public static ProjectHistory history(LocalDate today, int hidden, long seed) {
        LocalDate start = today.minusDays(DAYS_IN_TEST);
        LocalDate earlierStart = start.minusDays(DAYS_BETWEEN_RELEASES);
        List<Issue> issues =
                new ArrayList<>(release("2.3", earlierStart, hidden).bugs(KEY, 1, DAYS_BETWEEN_RELEASES, seed));
        issues.addAll(release("2.4", start, hidden).bugs(KEY, issues.size() + 1, DAYS_IN_TEST + 1, seed + 1));
        return new ProjectHistory(
                KEY,
                issues,
                List.of(
                        new Version("2.3", earlierStart.plusDays(150), true),
                        new Version("2.4", today.plusDays(42), false)));
    }

    private static SimulatedRelease release(String name, LocalDate start, int hidden) {
        return SimulatedRelease.of(name, start, hidden, FIND_CHANCE, TESTERS).withLearning(10);
    }
}
