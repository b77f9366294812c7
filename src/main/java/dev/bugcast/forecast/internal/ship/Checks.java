package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.internal.days.ReleaseLog;
import dev.bugcast.forecast.internal.predictive.earlier.Precedent;
import dev.bugcast.forecast.internal.rules.DatedRules;
import dev.bugcast.forecast.internal.work.WorkAhead;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a project's criteria into checks: names their severities, works out what is usual, and finds the futures for each. */
record Checks(
        ShipEvidence evidence,
        OpenList open,
        Optional<WorkAhead> work,
        Escapes escapes,
        ShipFutures.Pace pace,
        ReleaseRule releaseWhen,
        Function<SeveritySet, DatedRules> rules) {
    /** Releases are alike while their counts scatter by no more than this, as the standard deviation of a logarithm. */
    private static final double ALIKE = 0.6;

    /** Beyond this, "usual" would no longer mean what a team takes it to. */
    private static final double MOST_MARGIN = 1.75;

    Check of(ShipCriterion given) {
        if (given.goal() instanceof ShipCriterion.UnfinishedAtMost most) {
            return work.map(ahead -> Check.waiting(
                            shown(given, most.issues(), ahead.open().size(), ahead.open()),
                            ahead::unfinishedIn,
                            ahead.waits(most.issues())))
                    .orElseGet(() -> Check.unjudged(given, false, null, Decision.Unknown.NO_WORK));
        }
        SeveritySet severities = evidence.severitiesOf(given);
        List<String> names = given.severities();
        ShipCriterion criterion = new ShipCriterion(
                given.goal(),
                names == null ? null : evidence.view().severityScale().spelt(names));
        Decision.Unknown why = missing(given.goal(), severities);
        return why == null ? judged(criterion, severities) : Check.unjudged(criterion, false, null, why);
    }

    /** Null with no fixed limit on open bugs, or no comparable release. */
    static Decision.@Nullable EarlierHeld earlierHeld(ShipEvidence evidence, List<ShipCriterion> criteria) {
        List<ShipCriterion> fixed = criteria.stream()
                .filter(each -> each.goal() instanceof ShipCriterion.OpenAtMost most && most.bugs() != null)
                .toList();
        List<ReleaseLog> earlier = evidence.earlier().alike();
        if (fixed.isEmpty() || earlier.isEmpty() || !evidence.view().tellsFixes()) {
            return null;
        }
        IntSummaryStatistics over = earlier.stream()
                .map(release -> OpenList.onShipping(evidence, release))
                .flatMapToInt(open -> fixed.stream()
                        .flatMapToInt(each -> IntStream.of(open.holding(evidence.severitiesOf(each))
                                        .size())
                                .filter(bugs -> bugs > requireNonNull(((ShipCriterion.OpenAtMost) each.goal()).bugs())))
                        .max()
                        .stream())
                .summaryStatistics();
        return new Decision.EarlierHeld((int) over.getCount(), earlier.size(), Math.max(0, over.getMax()));
    }

    private Decision.@Nullable Unknown missing(ShipCriterion.Goal goal, SeveritySet severities) {
        SeverityScale scale = evidence.view().severityScale();
        if (goal instanceof ShipCriterion.OpenAtMost && !evidence.view().tellsFixes()) {
            return Decision.Unknown.NO_FIXES;
        }
        if (severities.asked().contains(SeverityScale.TOP) && scale.names().isEmpty()) {
            return Decision.Unknown.NO_TOP_SEVERITY;
        }
        if (!scale.couldHave(severities.asked())) {
            return Decision.Unknown.OTHER_SEVERITIES;
        }
        boolean untold =
                goal instanceof ShipCriterion.EscapesAtMost && !evidence.view().tellsEscapes();
        return untold ? Decision.Unknown.NO_ESCAPES : null;
    }

    private Check judged(ShipCriterion criterion, SeveritySet severities) {
        ShipCriterion.Goal goal = criterion.goal();
        Integer limit = limit(goal, severities);
        if (limit == null) {
            ReleaseRule rule = goal instanceof ShipCriterion.Meets meets ? meets.rule() : releaseWhen;
            ShipCriterion meets = new ShipCriterion(new ShipCriterion.Meets(rule), criterion.severities());
            boolean standsIn = !meets.equals(criterion);
            Check early = Check.unjudged(meets, standsIn, null, null);
            return evidence.hasTrend()
                    ? Check.waiting(early.shown(), null, rules.apply(severities).waits(rule, pace.testing()))
                    : early;
        }
        if (goal instanceof ShipCriterion.OpenAtMost) {
            List<String> keys =
                    open.holding(severities).stream().map(OpenList.Item::key).toList();
            ShipFutures futures = ShipFutures.of(evidence, severities, open.backlog(severities), pace);
            return Check.limit(shown(criterion, limit, keys.size(), keys), days -> futures.openBugs(days, false));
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

    /** One of {@code usual} is the most that an earlier release had. Null for a release rule, and while too few releases show what is usual. */
    private @Nullable Integer limit(ShipCriterion.Goal goal, SeveritySet severities) {
        Integer given = goal instanceof ShipCriterion.OpenAtMost most
                ? most.bugs()
                : (goal instanceof ShipCriterion.EscapesAtMost most ? most.bugs() : null);
        if (given != null || goal instanceof ShipCriterion.Meets || !evidence.knowsUsual()) {
            return given;
        }
        if (goal instanceof ShipCriterion.EscapesAtMost) {
            return withMargin(evidence.earlierOf(severities).stream()
                    .map(Shipping.Earlier::escapes)
                    .toList());
        }
        boolean ofOpen = goal instanceof ShipCriterion.OpenAtMost;
        List<Integer> counts = evidence.earlier().usual().stream()
                .map(release -> ofOpen
                        ? OpenList.onShipping(evidence, release).holding(severities)
                        : evidence.mayBeOf(release.name(), severities, release.shipDay()))
                .map(List::size)
                .toList();
        return ofOpen ? Collections.max(counts) : withMargin(counts);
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
        List<TriagedBug> lately = evidence.mayBeOf(evidence.name(), severities, today);
        long strays = lately.stream().filter(bug -> bug.releases().isEmpty()).count();
        return Check.limit(shown(criterion, limit, lately.size(), List.of()), days -> {
            long stillIn = lately.stream()
                    .filter(bug -> bug.filed() > today + days - span)
                    .count();
            long known = stillIn + strays * Math.min(days, span) / span;
            ShipFutures.Figure coming = futures.newBugs(Math.max(0, days - span), days);
            return future -> known + coming.in(future);
        });
    }

    private static Decision.Check shown(ShipCriterion criterion, int limit, @Nullable Integer now, List<String> open) {
        return new Decision.Check(criterion, false, limit, null, null, null, null, open, null, now);
    }
}
