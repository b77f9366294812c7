package dev.bugcast.sandbox;

import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The simulated project of the demo and the sandbox: SHOP, with 2.3 shipped and 2.4 in its twelfth week of testing. */
public final class SimulatedShop {
    public static final String KEY = "SHOP";
    public static final int USUAL_BUGS = 420;

    private static final int DAYS_IN_TEST = 84;
    private static final int DAYS_BETWEEN_RELEASES = 250;
    private static final int TESTERS = 6;

    /** Each tester finds this share of the hidden bugs a day, so about three quarters are out by today. */
    private static final double FIND_CHANCE = 0.0042;

    private static final List<Integer> STORY_BUGS = List.of(260, 330, 290, 280);
    private static final int WEEKS_BETWEEN_STORY_RELEASES = 26;
    private static final int DAYS_TO_SHIP = 140;
    /** Users find bugs as fast as so many testers would. */
    private static final int USERS = 3;

    private static final double DAYS_TO_FIX = 5;
    private static final long STORY_SEED = 0;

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

    /**
     * The demo's project. Three releases shipped after twenty weeks of testing each, and then their users found a few
     * more bugs.
     *
     * @param start when the testing of 2.4 began
     * @param shipDay the date that 2.4 has in Jira
     */
    public static ProjectHistory withEarlierReleases(LocalDate start, LocalDate shipDay) {
        List<Issue> issues = new ArrayList<>();
        List<Version> versions = new ArrayList<>();
        for (int minor = 1; minor <= 4; minor++) {
            LocalDate began = start.minusWeeks(WEEKS_BETWEEN_STORY_RELEASES * (4L - minor));
            issues.addAll(release("2." + minor, began, STORY_BUGS.get(minor - 1))
                    .withTesters(day -> day < DAYS_TO_SHIP ? TESTERS : USERS)
                    .withDaysToFix(DAYS_TO_FIX)
                    .bugs(KEY, issues.size() + 1, 365, STORY_SEED + minor));
            versions.add(new Version("2." + minor, minor < 4 ? began.plusDays(DAYS_TO_SHIP) : shipDay, minor < 4));
        }
        issues.addAll(reports(start, issues.size() + 1));
        return new ProjectHistory(KEY, issues, versions);
    }

    /**
     * Thirty are planned for 2.4 before its testing begins, and ten are added later. The team finishes one in about
     * four days.
     */
    private static List<Issue> reports(LocalDate start, int firstNumber) {
        Random random = new Random(STORY_SEED);
        Instant began = start.atTime(12, 0).toInstant(ZoneOffset.UTC);
        List<Issue> reports = new ArrayList<>();
        for (int report = 0; report < 40; report++) {
            Instant finished = began.plus(Duration.ofDays(4L * report - 20 + random.nextInt(7)));
            reports.add(new Issue(
                    KEY + "-" + (firstNumber + report),
                    "Story",
                    Issue.Role.OTHER,
                    began.plus(Duration.ofDays(report < 30 ? -25 : 8L * (report - 29))),
                    null,
                    null,
                    new Triage(null, "Done", finished, List.of(), List.of("2.4")),
                    List.of(),
                    List.of()));
        }
        return reports;
    }

    private static SimulatedRelease release(String name, LocalDate start, int hidden) {
        return SimulatedRelease.of(name, start, hidden, FIND_CHANCE, TESTERS).withLearning(10);
    }
}
