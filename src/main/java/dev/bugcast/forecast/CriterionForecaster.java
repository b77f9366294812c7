package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.EarlierCounts;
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

/** Forecasts one ship criterion: resolves its severities and its limit, and simulates the count that it limits. */
record CriterionForecaster(
        ShipEvidence evidence,
        OpenList open,
        Optional<WorkAhead> work,
        Escapes escapes,
        ShipFutures.Pace pace,
        ForecastOptions options,
        Function<SeveritySet, DatedRules> rules) {
    /**
     * The largest standard deviation of the earlier releases' log counts at which a {@code usual} limit gets a margin.
     */
    private static final double MAX_LOG_SCATTER = 0.6;

    /** The cap on a {@code usual} limit, as a multiple of the largest earlier count. */
    private static final double MAX_MARGIN = 1.75;

    /** {@code nearUsual} allows at least this many open bugs more than the usual number. */
    private static final int MIN_EXTRA_OPEN = 5;

    /** Until a usual number is known, {@code nearUsual} lets one in this many of the release's bugs be open. */
    private static final int ONE_OPEN_IN = 5;

    CriterionForecast forecast(ShipCriterion given) {
        if (given.goal() instanceof ShipCriterion.UnfinishedAtMost most) {
            return unfinishedWork(given, most.issues());
        }
        SeveritySet severities = evidence.severities(given.severities());
        List<String> names = given.severities();
        ShipCriterion criterion = new ShipCriterion(
                given.goal(),
                names == null ? null : evidence.view().severityScale().spelt(names));
        Decision.Unknown why = whyUnknown(given, severities);
        return why == null ? judged(criterion, severities) : CriterionForecast.unknown(criterion, why);
    }

    private CriterionForecast unfinishedWork(ShipCriterion criterion, int limit) {
        if (work.isEmpty()) {
            return CriterionForecast.unknown(criterion, Decision.Unknown.NO_WORK);
        }
        WorkAhead ahead = work.get();
        Decision.Check shown = shown(criterion, limit, ahead.open().size(), ahead.open());
        return CriterionForecast.afterWait(shown, ahead::unfinishedIn, ahead.waits(limit));
    }

    private Decision.@Nullable Unknown whyUnknown(ShipCriterion criterion, SeveritySet severities) {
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
        boolean lacksEscapes = criterion.goal() instanceof ShipCriterion.EscapesAtMost
                && !evidence.view().tellsEscapes();
        return lacksEscapes ? Decision.Unknown.NO_ESCAPES : null;
    }

    private CriterionForecast judged(ShipCriterion criterion, SeveritySet severities) {
        ShipCriterion.Goal goal = criterion.goal();
        Integer limit = limit(goal, severities);
        if (limit == null) {
            return releaseRule(criterion, severities);
        }
        if (criterion.limitsOpenBugs()) {
            return openBugs(criterion, limit, severities);
        }
        ShipFutures futures = ShipFutures.of(evidence, severities, pace);
        if (goal instanceof ShipCriterion.UsualPace) {
            return bugRate(criterion, limit, severities, futures);
        }
        if (!evidence.hasTrend() && evidence.earlier().settled().isEmpty()) {
            return CriterionForecast.tooEarly(shown(criterion, limit, null, List.of()));
        }
        return CriterionForecast.limit(
                shown(criterion, limit, null, List.of()), days -> futures.escapes(escapes, days, ShipDay.ESCAPE_DAYS));
    }

    /**
     * A release rule: the criterion's own, or the project's in place of a {@code usual} limit that is not known yet.
     */
    private CriterionForecast releaseRule(ShipCriterion criterion, SeveritySet severities) {
        ReleaseRule rule = criterion.goal() instanceof ShipCriterion.Meets meets ? meets.rule() : options.rule();
        ShipCriterion meetsRule = new ShipCriterion(new ShipCriterion.Meets(rule), criterion.severities());
        boolean replacesUsual = !meetsRule.equals(criterion);
        Decision.Check shown =
                new Decision.Check(meetsRule, replacesUsual, null, null, null, null, null, List.of(), null, null);
        if (!evidence.hasTrend()) {
            return CriterionForecast.tooEarly(shown);
        }
        return CriterionForecast.afterWait(shown, null, rules.apply(severities).waits(rule, pace.testing()));
    }

    private CriterionForecast openBugs(ShipCriterion criterion, int limit, SeveritySet severities) {
        List<OpenList.Item> blocking = open.blocking(severities);
        List<String> keys = blocking.stream().map(OpenList.Item::key).toList();
        // The fix of a bug that has vanished cannot be observed, so it stays open in every future.
        long vanished = blocking.stream().filter(OpenList.Item::vanished).count();
        ShipFutures futures = ShipFutures.of(evidence, severities, open.backlog(severities), pace);
        return CriterionForecast.limit(
                shown(criterion, limit, keys.size(), keys),
                days -> futures.openBugs(days).plus(future -> vanished));
    }

    /**
     * The most bugs that a goal allows. Null for a release rule, and for {@code usual} while too few releases define
     * it.
     */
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
        if (goal instanceof ShipCriterion.EscapesAtMost) {
            return withMargin(evidence.earlierOf(severities).stream()
                    .map(EarlierRelease::escapes)
                    .toList());
        }
        return withMargin(bugsBeforeEarlierShipDays(severities));
    }

    /** For each earlier release, the bugs filed in the last three weeks before it shipped. */
    private List<Integer> bugsBeforeEarlierShipDays(SeveritySet severities) {
        int window = ShipCriterion.UsualPace.DAYS;
        return evidence.earlier().usual().stream()
                .map(release -> evidence.mayBeOf(release.name(), severities, window, release.shipDay())
                        .size())
                .toList();
    }

    /** The largest number of blocking bugs that an earlier release shipped with; 0 with no such release. */
    private int usuallyOpen(SeveritySet severities) {
        return evidence.earlier().usual().stream()
                .mapToInt(release -> OpenList.onShipping(evidence, release, options.policy())
                        .blocking(severities)
                        .size())
                .max()
                .orElse(0);
    }

    private int nearUsual(SeveritySet severities) {
        int usual = usuallyOpen(severities);
        int limit = usual + Math.max(MIN_EXTRA_OPEN, usual / 2);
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
     * The {@code usual} limit for these earlier counts. An ordinary release exceeds the largest of five counts one time
     * in six, and fixing cannot lower a count of new bugs. So where the counts are similar, the limit is raised to
     * their predictive 90th percentile.
     */
    private static int withMargin(List<Integer> counts) {
        int most = Collections.max(counts);
        EarlierCounts precedent = EarlierCounts.ofCounts(counts);
        if (precedent.scatter() > MAX_LOG_SCATTER) {
            return most;
        }
        double p90 = Math.rint(precedent.ordinaryAtMost());
        return (int) Math.max(most, Math.min(Math.ceil(MAX_MARGIN * most), p90));
    }

    /**
     * The bugs of the three weeks before the ship day: those filed already, plus those to come. Bugs with no version
     * are assumed to go on at their recent rate.
     */
    private CriterionForecast bugRate(ShipCriterion criterion, int limit, SeveritySet severities, ShipFutures futures) {
        int span = ShipCriterion.UsualPace.DAYS;
        int today = evidence.today();
        List<TriagedBug> recent = evidence.mayBeOf(evidence.name(), severities, span, today);
        long unversioned =
                recent.stream().filter(bug -> bug.releases().isEmpty()).count();
        IntFunction<ShipFutures.Figure> inThreeWeeks = days -> {
            long stillInWindow = recent.stream()
                    .filter(bug -> bug.filed() > today + days - span)
                    .count();
            long known = stillInWindow + unversioned * Math.min(days, span) / span;
            ShipFutures.Figure coming = futures.newBugs(Math.max(0, days - span), days);
            return future -> known + coming.in(future);
        };
        Decision.Check shown = shown(criterion, limit, recent.size(), List.of());
        boolean addedForSurge = evidence.view().tellsEscapes()
                && options.policy().shipWhen().stream()
                        .noneMatch(asked -> asked.goal() instanceof ShipCriterion.UsualPace);
        Optional<UnversionedSurge> surge = addedForSurge ? UnversionedSurge.of(evidence) : Optional.empty();
        return surge.isPresent()
                ? surge.get().phasedIn(shown, inThreeWeeks)
                : CriterionForecast.limit(shown, inThreeWeeks);
    }

    private static Decision.Check shown(ShipCriterion criterion, int limit, @Nullable Integer now, List<String> open) {
        return new Decision.Check(criterion, false, limit, null, null, null, null, open, null, now);
    }
}
