package dev.bugcast.sandbox;

import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;

/**
 * A release whose truth is known. Testers work on weekdays and each finds hidden bugs by chance; developers fix them.
 *
 * @param hidden the bugs in the code on the first day
 * @param findChance the chance that one tester finds one given bug in a day, once the team knows the product
 * @param learningDays the time that the team takes to get there; 0 for at once
 * @param testers the size of the team on each day from the start
 * @param newBugs the bugs that new code adds on each day from the start
 * @param bursts how much one week's yield differs from another's, as the standard deviation of a logarithm
 * @param daysToFix the mean time that a fix takes
 */
public record SimulatedRelease(
        String name,
        LocalDate start,
        int hidden,
        double findChance,
        int learningDays,
        IntUnaryOperator testers,
        IntToDoubleFunction newBugs,
        double bursts,
        double daysToFix) {

    private static final List<String> SEVERITIES =
            List.of("Blocker", "Critical", "Critical", "Major", "Major", "Major", "Major", "Minor", "Minor", "Minor");
    private static final List<String> COMPONENTS = List.of(
            "Checkout",
            "Checkout",
            "Checkout",
            "Checkout",
            "Search",
            "Search",
            "Search",
            "Accounts",
            "Accounts",
            "Catalogue");
    private static final double MEAN_DAYS_TO_FIX = 6;
    private static final double DUPLICATE_SHARE = 0.05;
    private static final int DEVELOPERS = 3;

    /** With no bursts, and fixes that take six days. */
    public SimulatedRelease(
            String name,
            LocalDate start,
            int hidden,
            double findChance,
            int learningDays,
            IntUnaryOperator testers,
            IntToDoubleFunction newBugs) {
        this(name, start, hidden, findChance, learningDays, testers, newBugs, 0, MEAN_DAYS_TO_FIX);
    }

    /** A steady team on frozen code. */
    public static SimulatedRelease of(String name, LocalDate start, int hidden, double findChance, int testers) {
        return new SimulatedRelease(name, start, hidden, findChance, 0, day -> testers, day -> 0);
    }

    public SimulatedRelease withLearning(int days) {
        return new SimulatedRelease(name, start, hidden, findChance, days, testers, newBugs, bursts, daysToFix);
    }

    public SimulatedRelease withTesters(IntUnaryOperator team) {
        return new SimulatedRelease(name, start, hidden, findChance, learningDays, team, newBugs, bursts, daysToFix);
    }

    public SimulatedRelease withNewBugs(IntToDoubleFunction perDay) {
        return new SimulatedRelease(name, start, hidden, findChance, learningDays, testers, perDay, bursts, daysToFix);
    }

    public SimulatedRelease withBursts(double spread) {
        return new SimulatedRelease(name, start, hidden, findChance, learningDays, testers, newBugs, spread, daysToFix);
    }

    public SimulatedRelease withDaysToFix(double mean) {
        return new SimulatedRelease(name, start, hidden, findChance, learningDays, testers, newBugs, bursts, mean);
    }

    /** The bugs filed in so many days from the start, with keys that count up from {@code firstNumber}. */
    public List<Issue> bugs(String project, int firstNumber, int days, long seed) {
        Well19937c random = new Well19937c(seed);
        List<Issue> filed = new ArrayList<>();
        int left = hidden;
        double week = 1;
        for (int day = 0; day < days; day++) {
            if (bursts > 0 && day % 7 == 0) {
                week = StrictMath.exp(bursts * (random.nextGaussian() - bursts / 2));
            }
            double added = newBugs.applyAsDouble(day);
            left += added > 0
                    ? new PoissonDistribution(
                                    random,
                                    added,
                                    PoissonDistribution.DEFAULT_EPSILON,
                                    PoissonDistribution.DEFAULT_MAX_ITERATIONS)
                            .sample()
                    : 0;
            LocalDate date = start.plusDays(day);
            int team = date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 ? 0 : testers.applyAsInt(day);
            double skill = learningDays == 0 ? 1 : -StrictMath.expm1(-(day + 1.0) / learningDays);
            int found = team == 0 || left == 0
                    ? 0
                    : new BinomialDistribution(random, left, -StrictMath.expm1(-findChance * skill * team * week))
                            .sample();
            left -= found;
            for (int i = 0; i < found; i++) {
                filed.add(bug(project + "-" + (firstNumber + filed.size()), date, team, random));
            }
        }
        return filed;
    }

    private Issue bug(String key, LocalDate day, int team, Well19937c random) {
        Instant created = day.atTime(9, 0).plusMinutes(random.nextInt(240)).toInstant(ZoneOffset.UTC);
        LocalDate fixDay = day.plusDays((long) (-daysToFix * StrictMath.log(1 - random.nextDouble())));
        int weekend = fixDay.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 ? 2 : 0;
        Instant resolved = fixDay.plusDays(weekend).atTime(16, 0).toInstant(ZoneOffset.UTC);
        Person developer = Person.named("developer-" + (1 + random.nextInt(DEVELOPERS)));
        Triage triage = new Triage(
                SEVERITIES.get(random.nextInt(SEVERITIES.size())),
                random.nextDouble() < DUPLICATE_SHARE ? "Duplicate" : "Fixed",
                resolved,
                List.of(name),
                List.of(name),
                // By the minute, which is as good as a draw of its own.
                List.of(COMPONENTS.get((int) (created.getEpochSecond() / 60 % COMPONENTS.size()))),
                false,
                null);
        List<Activity> activity = List.of(
                new Activity(Activity.Kind.COMMENT, resolved.minus(Duration.ofHours(1)), developer, true),
                new Activity(Activity.Kind.TRANSITION, resolved, developer, true));
        return new Issue(
                key,
                "Bug",
                Issue.Role.BUG,
                created,
                Person.named("tester-" + (1 + random.nextInt(team))),
                developer,
                triage,
                List.of(),
                activity);
    }
}
