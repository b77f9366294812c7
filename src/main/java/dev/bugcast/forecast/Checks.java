package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.Precedent;
import dev.bugcast.forecast.ship.Escapes;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.forecast.ship.WorkAhead;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.SeveritySet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns a project's criteria into checks: names their severities, works out what is usual, and finds the futures for each. */
record Checks(
        ShipEvidence evidence,
        OpenList open,
        Optional<WorkAhead> work,
        Escapes escapes,
        ShipFutures.Pace pace,
        ForecastOptions options,
        Function<SeveritySet, DatedRules> rules) {
    /** Releases are alike while their counts scatter by no more than this, as the standard deviation of a logarithm. */
    private static final double ALIKE = 0.6;

    /** Beyond this, "usual" would no longer mean what a team takes it to. */
    private static final double MOST_MARGIN = 1.75;

    /** So many open bugs above the usual number are never too many. */
    private static final int HANDFUL = 5;

    /** With nothing usual, one in so many of a release's bugs may be open. */
    private static final int ONE_OPEN_IN = 5;

    Check of(ShipCriterion given) {
        if (given.goal() instanceof ShipCriterion.UnfinishedAtMost most) {
            return work.map(ahead -> Check.waiting(
                            shown(given, most.issues(), ahead.open().size(), ahead.open()),
                            ahead::unfinishedIn,
                            ahead.waits(most.issues())))
                    .orElseGet(() -> Check.unjudged(given, false, null, Decision.Unknown.NO_WORK));
        }
        SeveritySet severities = evidence.severities(given.severities());
        List<String> names = given.severities();
        ShipCriterion criterion = new ShipCriterion(
                given.goal(),
                names == null ? null : evidence.view().severityScale().spelt(names));
        Decision.Unknown why = missing(given, severities);
        return why == null ? judged(criterion, severities) : Check.unjudged(criterion, false, null, why);
    }

    private Decision.@Nullable Unknown missing(ShipCriterion criterion, SeveritySet severities) {
        SeverityScale scale = evidence.view().severityScale();
        if (criterion.limitsOpenBugs() && !evidence.view().tellsFixes()) {
            return Decision.Unknown.NO_FIXES;
        }
        if (severities.asked().contains(SeverityScale.TOP) && scale.names().isEmpty()) {
            return Decision.Unknown.NO_TOP_SEVERITY;
        }
        if (!scale.couldHave(severities.asked())) {
            return Decision.Unknown.OTHER_SEVERITIES;
        }
        boolean untold = criterion.goal() instanceof ShipCriterion.EscapesAtMost
                && !evidence.view().tellsEscapes();
        return untold ? Decision.Unknown.NO_ESCAPES : null;
    }

    private Check judged(ShipCriterion criterion, SeveritySet severities) {
        ShipCriterion.Goal goal = criterion.goal();
        Integer limit = limit(goal, severities);
        if (limit == null) {
            ReleaseRule rule = goal instanceof ShipCriterion.Meets meets ? meets.rule() : options.rule();
            ShipCriterion meets = new ShipCriterion(new ShipCriterion.Meets(rule), criterion.severities());
            boolean standsIn = !meets.equals(criterion);
            Check early = Check.unjudged(meets, standsIn, null, null);
            return evidence.hasTrend()
                    ? Check.waiting(early.shown(), null, rules.apply(severities).waits(rule, pace.testing()))
                    : early;
        }
        if (criterion.limitsOpenBugs()) {
            List<OpenList.Item> holding = open.holding(severities);
            List<String> keys = holding.stream().map(OpenList.Item::key).toList();
            // Nobody can be seen to fix a bug that has vanished, so it stays open in every future.
            long vanished = holding.stream().filter(OpenList.Item::vanished).count();
            ShipFutures futures = ShipFutures.of(evidence, severities, open.backlog(severities), pace);
            return Check.limit(
                    shown(criterion, limit, keys.size(), keys),
                    days -> futures.openBugs(days, false).plus(1, future -> vanished));
        }
        ShipFutures futures = ShipFutures.of(evidence, severities, pace);
        if (goal instanceof ShipCriterion.UsualPace) {
            return pace(criterion, limit, severities, futures);
        }
        if (!evidence.hasTrend() && evidence.earlier().settled().isEmpty()) {
            return Check.unjudged(criterion, false, limit, null);
        }
        return Check.limit(
                shown(criterion, limit, null, List.of()), days -> futures.escapes(escapes, days, ShipDay.ESCAPE_DAYS));
    }

    /** Null for a release rule, and for a limit of {@code usual} while too few releases show what that is. */
    private @Nullable Integer limit(ShipCriterion.Goal goal, SeveritySet severities) {
        if (goal instanceof ShipCriterion.OpenNearUsual) {
            return nearUsual(severities);
        }
        if (goal instanceof ShipCriterion.OpenAtMost most && most.bugs() != null) {
            return most.bugs();
        }
        if (goal instanceof ShipCriterion.EscapesAtMost most && most.bugs() != null) {
            return most.bugs();
        }
        if (goal instanceof ShipCriterion.Meets || !evidence.knowsUsual()) {
            return null;
        }
        if (goal instanceof ShipCriterion.OpenAtMost) {
            return usuallyOpen(severities);
        }
        return withMargin(
                goal instanceof ShipCriterion.EscapesAtMost
                        ? evidence.earlierOf(severities).stream()
                                .map(EarlierRelease::escapes)
                                .toList()
                        : evidence.earlier().usual().stream()
                                .map(release -> evidence.mayBeOf(
                                                release.name(),
                                                severities,
                                                ShipCriterion.UsualPace.DAYS,
                                                release.shipDay())
                                        .size())
                                .toList());
    }

    /** The most that held an earlier release on its ship day, or 0 with none. */
    private int usuallyOpen(SeveritySet severities) {
        return evidence.earlier().usual().stream()
                .mapToInt(release -> OpenList.onShipping(evidence, release, options.policy())
                        .holding(severities)
                        .size())
                .max()
                .orElse(0);
    }

    private int nearUsual(SeveritySet severities) {
        int usual = usuallyOpen(severities);
        int limit = usual + Math.max(HANDFUL, usual / 2);
        if (evidence.knowsUsual()) {
            return limit;
        }
        // Only the fixed ones count, so that filing more bugs never raises the limit.
        long fixed = evidence.bugsOf(evidence.name(), severities).stream()
                .filter(bug -> !bug.isOpenOn(evidence.today()))
                .count();
        return Math.max(limit, (int) fixed / (ONE_OPEN_IN - 1));
    }

    /**
     * Where releases are alike, an ordinary one has more new bugs than the last five one time in six, and no team can fix its way under
     * that. There the limit is what it stays under nine times in ten.
     */
    private static int withMargin(List<Integer> counts) {
        int most = Collections.max(counts);
        Precedent precedent = Precedent.ofCounts(counts);
        return precedent.scatter() > ALIKE
                ? most
                : (int) Math.max(most, Math.min(Math.ceil(MOST_MARGIN * most), Math.rint(precedent.ordinaryAtMost())));
    }

    /** The last weeks before the ship day are partly over and partly to come. Bugs that belong to no release go on as they have. */
    private Check pace(ShipCriterion criterion, int limit, SeveritySet severities, ShipFutures futures) {
        int span = ShipCriterion.UsualPace.DAYS;
        int today = evidence.today();
        List<TriagedBug> lately = evidence.mayBeOf(evidence.name(), severities, span, today);
        long strays = lately.stream().filter(bug -> bug.releases().isEmpty()).count();
        IntFunction<ShipFutures.Figure> inThreeWeeks = days -> {
            long stillIn = lately.stream()
                    .filter(bug -> bug.filed() > today + days - span)
                    .count();
            long known = stillIn + strays * Math.min(days, span) / span;
            ShipFutures.Figure coming = futures.newBugs(Math.max(0, days - span), days);
            return future -> known + coming.in(future);
        };
        Decision.Check shown = shown(criterion, limit, lately.size(), List.of());
        boolean added = evidence.view().tellsEscapes()
                && options.policy().shipWhen().stream()
                        .noneMatch(asked -> asked.goal() instanceof ShipCriterion.UsualPace);
        return UnversionedSurge.of(evidence)
                .filter(surge -> added)
                .map(surge -> surge.graded(shown, inThreeWeeks))
                .orElseGet(() -> Check.limit(shown, inThreeWeeks));
    }

    private static Decision.Check shown(ShipCriterion criterion, int limit, @Nullable Integer now, List<String> open) {
        return new Decision.Check(criterion, false, limit, null, null, null, null, open, null, now);
    }
}
