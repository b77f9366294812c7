package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.history.Doubt;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether to ship on a day.
 *
 * @param day the ship day, or the as-of date where none is ahead
 * @param chance that all criteria hold together; null where that cannot be told
 * @param earliestShip the first day on which the verdict would be to ship
 * @param cheapestShip null without costs
 * @param chances the same chance on a rising list of days
 * @param shipIfDone the first day from {@code day} on that is safe if open bugs are fixed in time; null where none is
 *     sure and steady enough
 * @param testing null where no criterion is about bugs that are yet to come
 * @param earlierHeld null where no fixed limit on open bugs, or no comparable release, lets it be counted
 * @param doubts whatever could hide a blocker. With any, the verdict is not to ship
 */
public record Decision(
        Verdict verdict,
        ShipDay day,
        @Nullable Double chance,
        double confidence,
        @Nullable LocalDate earliestShip,
        @Nullable LocalDate cheapestShip,
        List<Check> criteria,
        List<Chance> chances,
        OpenBugs openBugs,
        @Nullable LocalDate shipIfDone,
        @Nullable Testing testing,
        @Nullable String previousRelease,
        @Nullable EarlierHeld earlierHeld,
        List<Doubt> doubts) {

    /** From the worst to the best. */
    public enum Verdict {
        HOLD,
        CLOSE_CALL,
        TOO_EARLY,
        SHIP;

        /** As written in JSON and in Jira. */
        public String word() {
            return Spelling.word(this);
        }
    }

    /** Why the data cannot judge a criterion. */
    public enum Unknown {
        /** They do not say which bugs are resolved. */
        NO_FIXES,
        /** No bug has a severity. */
        NO_TOP_SEVERITY,
        /** The criterion names severities that this tracker does not seem to have. */
        OTHER_SEVERITIES,
        /** The project has no record of the last 90 days, so a lack of bugs shows nothing. */
        PROJECT_SILENT,
        /** Testing stopped while bugs came as fast as ever. */
        TESTING_STOPPED,
        /** It has few bugs so far, where earlier releases had many by now. */
        HARDLY_TESTED,
        /** It ships much sooner after the last release than is usual, and its escapes cannot be counted. */
        CUT_SHORT,
        /** Releases go by dates, and no bug is marked as found in production. */
        NO_ESCAPES,
        /** The data hold only bugs. */
        NO_WORK,
        /** The source may lack issues. */
        INCOMPLETE
    }

    /**
     * One criterion on the ship day.
     *
     * @param rule with the top severities named, and with the release rule where that replaces a usual number that is
     *     not known yet
     * @param limit the most bugs that it allows; null for a release rule
     * @param expected the bugs that are set against the limit
     * @param chance null when {@code unknown} says why not, or where neither a trend nor earlier releases are evidence
     * @param earliest the first day from the ship day on when this criterion alone is sure enough
     * @param open for a limit on open bugs or unfinished work, the keys of those that hold the release now, worst first
     * @param doubt what the check of testing has against it, short of making it {@code unknown}
     * @param now what is set against the limit today; null for escapes and for a release rule
     */
    public record Check(
            ShipCriterion rule,
            boolean standsInForUsual,
            @Nullable Integer limit,
            @Nullable Range expected,
            @Nullable Double chance,
            @Nullable Unknown unknown,
            @Nullable LocalDate earliest,
            List<String> open,
            @Nullable Unknown doubt,
            @Nullable Integer now) {

        /** How many of the bugs that are open now must be fixed, at the least. */
        public int toFix() {
            return limit == null ? 0 : Math.max(0, open.size() - limit);
        }
    }

    /**
     * The check that the release was tested.
     *
     * @param chance that its lack of new bugs can be believed; null where nothing can be told from it
     * @param doubt null where there is none
     */
    public record Testing(@Nullable Double chance, @Nullable Unknown doubt) {}

    /**
     * Of the last comparable releases, how many broke one of today's fixed limits on open bugs on their ship day.
     *
     * @param most the most bugs with which one of them did
     */
    public record EarlierHeld(int held, int of, int most) {
        /** Whether more than half of them did, and at least two. */
        public boolean isMost() {
            return held > 1 && 2 * held > of;
        }
    }

    /** The chance that all criteria hold on a day. */
    public record Chance(LocalDate date, double chance) {}

    /**
     * The criterion that most holds the release back. One that cannot be judged comes first, unless the others make it
     * a hold.
     */
    public Optional<Check> heldBackBy() {
        return obstacles().stream().findFirst();
    }

    /**
     * The criteria that stand in the way, the worst first. Where each alone is sure enough, that is the least sure one.
     */
    public List<Check> obstacles() {
        if (verdict == Verdict.SHIP || verdict == Verdict.TOO_EARLY) {
            return List.of();
        }
        List<Check> worstFirst = criteria.stream()
                .filter(check -> check.chance() != null || check.unknown() != null)
                .sorted(Comparator.comparingDouble(this::rank))
                .toList();
        List<Check> unsure =
                worstFirst.stream().filter(check -> rank(check) < confidence).toList();
        return unsure.isEmpty() && doubts.isEmpty() ? worstFirst.subList(0, 1) : unsure;
    }

    private double rank(Check check) {
        return requireNonNullElse(check.chance(), verdict == Verdict.HOLD ? 0.5 : -1);
    }
}
