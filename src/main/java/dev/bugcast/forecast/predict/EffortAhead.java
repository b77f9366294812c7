package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.effort.WorkLog;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongBiFunction;

/**
 * The Time-Pause effort that is still to come. Most records are made on bugs, so as the bugs run out the effort that
 * can be seen falls too, however hard people test. Only work on other issues keeps it up.
 */
public final class EffortAhead {
    private static final int RECENT_DAYS = 28;
    /** The standard deviation of the log of the coming pace. */
    private static final double SPREAD = 0.2;
    /**
     * The weight of the prior that uncounted bugs fall as the counted ones do. The data outweigh it once those have
     * about halved.
     */
    private static final double FALLS_ALIKE = 0.3;

    private final double pace;
    private final int pauseDays;
    private final double bugRate;
    /** The chance that a person who was active lately makes a record on a given day. */
    private final double recordChance;
    /** The share of the recent records that are on effort issues, and do not fall with the bugs. */
    private final double steadyShare;
    /** The share of the recent bugs that count. */
    private final double countedShare;
    /** The power of the counted bugs' fall by which the others fall. */
    private final double othersFall;

    public EffortAhead(CleanedRelease cleaned, TimePause.Fixed pause) {
        ReleaseView release = cleaned.release().view();
        Set<WorkDay> records = release.workDays();
        DailySeries days = DailySeries.of(release.bugs(), records, pause, release.asOf());
        int first = (int) days.date(0).toEpochDay();
        double dayPassed = cleaned.project().view().dayPassed();
        double[] effort = new WorkLog(records).expected(pause, first, cleaned.today(), dayPassed);
        LocalDate last = LocalDate.ofEpochDay(cleaned.working().lastDate());
        LocalDate since = last.minusDays(RECENT_DAYS);
        List<WorkDay> recent = between(records, since, last);
        long people = recent.stream().map(WorkDay::personId).distinct().count();
        this.pace = cleaned.working().pace(day -> day.date() < first ? 0 : effort[day.date() - first]);
        this.pauseDays = Math.min(pause.days(), 365);
        this.bugRate = exp(cleaned.working().logRate(Fading.WEEK));
        this.recordChance = Math.min(0.99, (recent.size() + 0.5) / (RECENT_DAYS * Math.max(1.0, (double) people)));
        this.steadyShare = between(release.effortIssueDays(), since, last).size() / Math.max(1.0, recent.size());
        double counted = (double) release.filedBetween(since, last) + 0.5;
        this.countedShare = counted / (counted + (double) release.uncountedBetween(since, last));
        double earlierDays = Math.max(1, since.toEpochDay() - first);
        double countedFall = logFall(release::filedBetween, since, last, earlierDays);
        double alike = countedFall * logFall(release::uncountedBetween, since, last, earlierDays);
        this.othersFall = Math.max(0, Math.min(1, (alike + FALLS_ALIKE) / (countedFall * countedFall + FALLS_ALIKE)));
    }

    /** Person-days a day, lately. */
    public double pace() {
        return pace;
    }

    /** Person-days a day, at some time in a future. */
    public double paceAt(Future future, double time) {
        double fall = future.path().rateAt(time) / bugRate;
        if (fall == 0) {
            // Bugs that stop at once do so because the testing does.
            return 0;
        }
        double records =
                steadyShare + (1 - steadyShare) * (countedShare * fall + (1 - countedShare) * pow(fall, othersFall));
        double chance = 1 - pow(1 - recordChance, records);
        return pace
                * personDaysPerDay(chance)
                / personDaysPerDay(recordChance)
                * exp(SPREAD * future.draw().timing());
    }

    /** The person-days a day of someone who makes a record on each day with this chance. */
    private double personDaysPerDay(double chance) {
        double longGap = pow(1 - chance, pauseDays);
        return 1 - longGap * (1 + (pauseDays - 1) * chance);
    }

    private static double logFall(
            ToLongBiFunction<LocalDate, LocalDate> bugs, LocalDate since, LocalDate last, double earlierDays) {
        double before = ((double) bugs.applyAsLong(LocalDate.MIN, since) + 1) / earlierDays;
        return log(before / (((double) bugs.applyAsLong(since, last) + 1) / RECENT_DAYS));
    }

    private static List<WorkDay> between(Set<WorkDay> records, LocalDate after, LocalDate until) {
        return records.stream()
                .filter(work -> work.day().isAfter(after) && !work.day().isAfter(until))
                .toList();
    }
}
