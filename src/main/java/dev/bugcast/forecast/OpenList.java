package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.OpenBugs.WhyNot;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.ship.SeverityShare;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.ShipFutures;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.SeveritySet;
import dev.bugcast.history.Standing;
import dev.bugcast.history.Standings;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The issues that were open on one day and may block one release, as the tracker showed them then: the project's bugs,
 * other issues of a top severity that are planned for the release, and blockers that have since vanished from the
 * tracker.
 */
final class OpenList {
    /** The window, in days, for the arrival rate of other versions' blocking bugs. */
    private static final int RATE_WINDOW_DAYS = 91;

    /** The shortest such window, in days, so that a bug or two just after a release do not give a high rate. */
    private static final int MIN_RATE_DAYS = 14;

    private final ShipEvidence evidence;
    private final ProjectView project;
    private final @Nullable String release;
    private final Standings standings;
    private final int day;
    private final Instant endOfDay;
    private final AcceptedRisks accepted;
    private final List<Item> items;

    /** The open issues other than bugs that are planned for the release, of any severity. */
    private final List<Item> work;

    /**
     * An open issue with its fields on that day.
     *
     * @param severity the one to show, or empty text for none
     * @param filed the epoch day
     */
    record Item(Issue issue, Triage triage, String severity, int filed, boolean vanished) {
        String key() {
            return issue.key();
        }

        @Nullable
        String severityOrNull() {
            return severity.isEmpty() ? null : severity;
        }
    }

    private OpenList(
            ShipEvidence evidence, @Nullable String release, int day, LocalDate calendarDay, ShipPolicy policy) {
        this.evidence = evidence;
        this.project = evidence.view();
        this.release = release;
        this.standings = project.standings(requireNonNullElse(release, DateReleases.NEXT), calendarDay);
        this.accepted = new AcceptedRisks(project, release, policy.accepted());
        this.day = day;
        this.endOfDay = LocalDate.ofEpochDay(day + 1L)
                .atStartOfDay(project.rules().zone())
                .toInstant();
        this.work = project.openAndPlanned().stream()
                .map(issue -> item(issue, false))
                .filter(this::isOpenAndPlanned)
                .toList();
        Stream<Item> bugs = evidence.projectBugs().stream()
                .filter(bug -> bug.isOpenOn(day) && !bug.rejected())
                .map(this::item)
                .filter(item -> item.triage().resolved() == null);
        this.items = Stream.of(bugs, work.stream().filter(this::isTopWork), vanished(policy))
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(
                        Item::severity, project.severityScale().worstFirst()))
                .toList();
    }

    static OpenList today(ShipEvidence evidence, ShipPolicy policy) {
        return new OpenList(
                evidence, evidence.name(), evidence.today(), evidence.view().asOf(), policy);
    }

    /** The list on an earlier release's ship day. */
    static OpenList onShipping(ShipEvidence evidence, ReleaseLog shipped, ShipPolicy policy) {
        return new OpenList(
                evidence, shipped.name(), shipped.shipDay(), LocalDate.ofEpochDay(shipped.shipDay() - 1L), policy);
    }

    private Item item(TriagedBug bug) {
        return item(project.issues().get(bug.position()), false);
    }

    private Item item(Issue issue, boolean vanished) {
        Triage triage = issue.triageBefore(endOfDay);
        int filed = (int)
                LocalDate.ofInstant(issue.created(), project.rules().zone()).toEpochDay();
        return new Item(
                issue, triage, requireNonNullElse(project.severityScale().worse(triage), ""), filed, vanished);
    }

    private boolean isOpenAndPlanned(Item item) {
        return item.filed() <= day
                && item.triage().resolved() == null
                && item.triage().fixVersions().stream().anyMatch(standings::isPlanned);
    }

    /** Stories seldom get a severity, so the lack of one makes none of them top. */
    private boolean isTopWork(Item item) {
        SeverityScale scale = project.severityScale();
        return scale.rank(item.severity()) != SeverityScale.Rank.NOT_SET && scale.countsAsTop(item.severity());
    }

    /**
     * The vanished issues that still count: those of a top severity or under a fixed limit. Others are taken as
     * deleted.
     */
    private Stream<Item> vanished(ShipPolicy policy) {
        List<SeveritySet> watched = Stream.concat(Stream.of(ShipCriterion.NO_TOP_BUG), policy.shipWhen().stream())
                .filter(criterion -> criterion.fixedOpenLimit().isPresent())
                .map(criterion -> evidence.severities(criterion.severities()))
                .toList();
        return project.gaps().vanished().stream()
                .map(issue -> item(issue, true))
                .filter(item -> countsWhileVanished(item, watched));
    }

    private boolean countsWhileVanished(Item item, List<SeveritySet> watched) {
        if (item.issue().role() != Issue.Role.BUG) {
            return isOpenAndPlanned(item) && isTopWork(item);
        }
        boolean open = item.filed() <= day && item.triage().resolved() == null;
        return open && watched.stream().anyMatch(set -> set.has(item.triage()));
    }

    AcceptedRisks accepted() {
        return accepted;
    }

    private Standing standing(Item item, SeveritySet severities) {
        return accepted.include(item.issue()) ? Standing.ACCEPTED : standingIgnoringAcceptance(item, severities);
    }

    private Standing standingIgnoringAcceptance(Item item, SeveritySet severities) {
        return standing(item, severities, project.fixVersionsOf(item.issue(), item.triage()));
    }

    /** With no release, every bug of the project is its own. */
    private Standing standing(Item item, SeveritySet severities, List<String> plan) {
        Instant since = item.issue().since(endOfDay, then -> then.resolved() == null && severities.has(then));
        LocalDate from = LocalDate.ofInstant(since, project.rules().zone());
        return release == null ? Standing.FOUND : standings.of(project.foundIn(item.triage()), plan, from);
    }

    /** The items of these severities that block the release: worst first, and then oldest first. */
    List<Item> blocking(SeveritySet severities) {
        return items.stream()
                .filter(item -> severities.has(item.triage())
                        && standing(item, severities).holds())
                .toList();
    }

    /**
     * Whether an open bug of these severities fails to block only because it is old, or was found in another series.
     */
    boolean excusesAny(SeveritySet severities) {
        return items.stream()
                .filter(item -> severities.has(item.triage()))
                .anyMatch(item -> Set.of(Standing.KNOWN, Standing.ELSEWHERE).contains(standing(item, severities)));
    }

    boolean hasAnyPlanned() {
        return items.stream().anyMatch(item -> standing(item, SeveritySet.ALL) == Standing.PLANNED);
    }

    /**
     * The blocking bugs of these severities that are open now, and the arrival rate of other versions' blocking bugs.
     */
    ShipFutures.Backlog backlog(SeveritySet severities) {
        int since = (int)
                Math.max(day - RATE_WINDOW_DAYS, standings.previousShipDay().toEpochDay());
        double all = othersSince(since, SeveritySet.ALL);
        double seen = othersSince(since, severities);
        // Where other bugs have come but none of these severities, the project's severity mix gives a rate above zero.
        double others = Math.max(seen, all * SeverityShare.among(evidence, severities, seen, all));
        double days = Fading.MONTH.days() * (1 - Fading.MONTH.weight(Math.max(MIN_RATE_DAYS, day - since + 1)));
        return new ShipFutures.Backlog(
                blocking(severities).stream()
                        .filter(item -> !item.vanished())
                        .map(Item::filed)
                        .sorted()
                        .toList(),
                others / days,
                1 / sqrt(others + 2));
    }

    /**
     * The count of other versions' blocking bugs filed from the epoch day {@code since}, weighted with a half-life of
     * four weeks.
     */
    private double othersSince(int since, SeveritySet severities) {
        return evidence.projectBugs().stream()
                .filter(bug -> bug.filed() >= since
                        && !bug.rejected()
                        && !bug.isOf(release)
                        && bug.isIn(severities)
                        && blockedWhenFiledOrNow(item(bug), severities))
                .mapToDouble(bug -> Fading.MONTH.weight(day - bug.filed()))
                .sum();
    }

    /**
     * Whether a bug blocks now, or did under its first plan. A deferred bug still counts as an arrival, or deferring
     * would improve the forecast more than fixing. A file has no history, so there the first plan is today's without
     * the deferrals.
     */
    private boolean blockedWhenFiledOrNow(Item item, SeveritySet severities) {
        List<String> plan = item.triage().fixVersions();
        boolean lacksHistory = item.issue().earlier().isEmpty()
                && item.triage().resolved() == null
                && project.rules().releaseField() != CountingRules.ReleaseField.FIX_VERSIONS;
        List<String> planWhenFiled = lacksHistory
                ? withoutDeferrals(plan)
                : item.issue().triageBefore(item.issue().created()).fixVersions();
        return standingIgnoringAcceptance(item, severities).holds()
                || standing(item, severities, planWhenFiled).holds();
    }

    private List<String> withoutDeferrals(List<String> plan) {
        return plan.stream().filter(name -> !standings.defers(name)).toList();
    }

    /**
     * Sorts the open bugs of the criteria's severities, or of a top one, into blocking, deferred and uncounted. A bug
     * blocks if it does so under any criterion.
     *
     * @param exceeded the severities of further limits, whose bugs are named only if they hold the release
     */
    OpenBugs report(List<SeveritySet> criteria, List<SeveritySet> exceeded) {
        SeverityScale scale = project.severityScale();
        SeveritySet top = scale.select(ShipCriterion.TOP);
        List<OpenBugs.Blocking> blocking = new ArrayList<>();
        List<OpenBugs.Deferred> deferred = new ArrayList<>();
        List<OpenBugs.Uncounted> uncounted = new ArrayList<>();
        for (Item item : items) {
            String severity = item.severityOrNull();
            boolean isTop = top.has(item.triage());
            SeveritySet strictest = strictestLimit(item, criteria, exceeded);
            Standing standing = strictest == null ? null : standing(item, strictest);
            int age = day - item.filed();
            if (standing != null && standing.holds()) {
                OpenBugs.Why why = OpenBugs.Why.valueOf(standing.name());
                blocking.add(new OpenBugs.Blocking(item.key(), severity, scale.isRanked(severity), age, why));
            } else if (standing != null || isTop) {
                WhyNot why = standing == null ? WhyNot.OTHER_SEVERITY : WhyNot.valueOf(standing.name());
                List<String> plan = item.triage().fixVersions();
                String to = why == WhyNot.DEFERRED
                        ? plan.stream().filter(standings::defers).findFirst().orElseThrow()
                        : null;
                if (to != null
                        && standing(item, requireNonNull(strictest), withoutDeferrals(plan))
                                .holds()) {
                    deferred.add(new OpenBugs.Deferred(item.key(), severity, isTop, to));
                }
                uncounted.add(new OpenBugs.Uncounted(item.key(), severity, isTop, age, why, to));
            }
        }
        long known = uncounted.stream().filter(bug -> bug.why() == WhyNot.KNOWN).count();
        return new OpenBugs(
                blocking,
                deferred,
                (int) known,
                uncounted,
                acceptedIssues(),
                UnfixedClosings.until(day, evidence, standings));
    }

    /** Of the limits that cover the item's severity, the one under which it stands worst; null with none. */
    private @Nullable SeveritySet strictestLimit(Item item, List<SeveritySet> criteria, List<SeveritySet> exceeded) {
        Stream<SeveritySet> blockedUnder =
                exceeded.stream().filter(set -> standing(item, set).holds());
        return Stream.concat(criteria.stream(), blockedUnder)
                .filter(set -> set.has(item.triage()))
                .min(Comparator.comparing(set -> standing(item, set)))
                .orElse(null);
    }

    private List<OpenBugs.Accepted> acceptedIssues() {
        Stream<OpenBugs.Accepted> open = Stream.concat(items.stream(), work.stream())
                .flatMap(item -> accepted.of(item.issue()).stream()
                        .map(risk -> new OpenBugs.Accepted(item.key(), item.severityOrNull(), risk.by(), risk.why())));
        boolean shipped = project.release(release).isReleased();
        return Stream.concat(open, shipped ? accepted.ofIssuesNotKept() : Stream.empty())
                .distinct()
                .toList();
    }
}
