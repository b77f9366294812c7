package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.OpenBugs.WhyNot;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.internal.days.Fading;
import dev.bugcast.forecast.internal.days.ReleaseLog;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.history.internal.triage.SeveritySet;
import dev.bugcast.history.internal.triage.Standing;
import dev.bugcast.history.internal.triage.Standings;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The project's open bugs on one day, each with its standing toward one release, as the tracker showed them then. */
final class OpenList {
    /** So many days show how fast bugs come that hold a release without being its own. */
    private static final int RECENT_DAYS = 91;

    /** Just after a release, a bug or two make no rate yet. */
    private static final int FEWEST_DAYS = 14;

    private final ShipEvidence evidence;
    private final ProjectView project;
    private final @Nullable String release;
    private final Standings standings;
    private final int day;
    private final Instant end;
    private final List<Item> items;

    /** @param severity the one to show, or empty text for none */
    record Item(Issue issue, Triage triage, String severity, int filed) {
        String key() {
            return issue.key();
        }
    }

    private OpenList(ShipEvidence evidence, @Nullable String release, int day, LocalDate calendarDay) {
        this.evidence = evidence;
        this.project = evidence.view();
        this.release = release;
        this.standings = project.standings(requireNonNullElse(release, DateReleases.NEXT), calendarDay);
        this.day = day;
        this.end = LocalDate.ofEpochDay(day + 1L)
                .atStartOfDay(project.rules().zone())
                .toInstant();
        this.items = evidence.projectBugs().stream()
                .filter(bug -> bug.isOpenOn(day) && !bug.rejected())
                .map(this::item)
                .filter(item -> item.triage().resolved() == null)
                .sorted(Comparator.comparing(
                        Item::severity, project.severityScale().worstFirst()))
                .toList();
    }

    static OpenList today(ShipEvidence evidence) {
        return new OpenList(
                evidence, evidence.name(), evidence.today(), evidence.view().asOf());
    }

    /** What an earlier release was shipped with. */
    static OpenList onShipping(ShipEvidence evidence, ReleaseLog earlier) {
        return new OpenList(evidence, earlier.name(), earlier.shipDay(), LocalDate.ofEpochDay(earlier.shipDay() - 1L));
    }

    private Item item(TriagedBug bug) {
        Issue issue = project.issues().get(bug.position());
        Triage triage = issue.triageBefore(end);
        return new Item(
                issue, triage, requireNonNullElse(project.severityScale().worse(triage), ""), bug.filed());
    }

    private Standing standing(Item item, SeveritySet severities) {
        return standing(item, severities, project.planOf(item.issue(), item.triage()));
    }

    /** With no release, every bug of the project is its own. */
    private Standing standing(Item item, SeveritySet severities, List<String> plan) {
        Instant since = item.issue().since(end, then -> then.resolved() == null && severities.has(then));
        LocalDate from = LocalDate.ofInstant(since, project.rules().zone());
        return release == null ? Standing.FOUND : standings.of(project.foundIn(item.triage()), plan, from);
    }

    /** Worst first, and then oldest first. */
    List<Item> holding(SeveritySet severities) {
        return items.stream()
                .filter(item -> severities.has(item.triage())
                        && standing(item, severities).holds())
                .toList();
    }

    /** The bugs that a limit on these severities starts from, and how fast others come that are not the release's own. */
    ShipFutures.Backlog backlog(SeveritySet severities) {
        int since =
                (int) Math.max(day - RECENT_DAYS, standings.previousShipDay().toEpochDay());
        double all = othersSince(since, SeveritySet.ALL);
        double seen = othersSince(since, severities);
        // Where some have come, but none of these severities yet, one still may.
        double others = Math.max(seen, all * SeverityShare.among(evidence, severities, seen, all));
        double days = Fading.MONTH.days() * (1 - Fading.MONTH.weight(Math.max(FEWEST_DAYS, day - since + 1)));
        return new ShipFutures.Backlog(
                holding(severities).stream().map(Item::filed).sorted().toList(), others / days, 1 / sqrt(others + 2));
    }

    /** The bugs from a day on that held the release without being its own, with older ones fading. */
    private double othersSince(int since, SeveritySet severities) {
        return evidence.projectBugs().stream()
                .filter(bug -> bug.filed() >= since
                        && !bug.rejected()
                        && !bug.isOf(release)
                        && bug.isIn(severities)
                        && heldUntilTriage(item(bug), severities))
                .mapToDouble(bug -> Fading.MONTH.weight(day - bug.filed()))
                .sum();
    }

    /** One that was put off came all the same, or putting it off would promise more than fixing it. A file cannot tell when that was. */
    private boolean heldUntilTriage(Item item, SeveritySet severities) {
        List<String> plan = item.triage().fixVersions();
        boolean untold = item.issue().earlier().isEmpty()
                && item.triage().resolved() == null
                && project.rules().releaseField() != CountingRules.ReleaseField.FIX_VERSIONS;
        List<String> atFirst = untold
                ? withoutDeferrals(plan)
                : item.issue().triageBefore(item.issue().created()).fixVersions();
        return standing(item, severities).holds()
                || standing(item, severities, atFirst).holds();
    }

    private List<String> withoutDeferrals(List<String> plan) {
        return plan.stream().filter(name -> !standings.defers(name)).toList();
    }

    /** Every open bug of the criteria's severities or of a top one. It holds the release if it does so for any criterion. */
    OpenBugs named(List<SeveritySet> criteria) {
        SeverityScale scale = project.severityScale();
        SeveritySet top = scale.select(ShipCriterion.TOP);
        List<OpenBugs.Blocking> blocking = new ArrayList<>();
        List<OpenBugs.Deferred> deferred = new ArrayList<>();
        List<OpenBugs.Uncounted> uncounted = new ArrayList<>();
        for (Item item : items) {
            String severity = item.severity().isEmpty() ? null : item.severity();
            boolean isTop = top.has(item.triage());
            SeveritySet strictest = criteria.stream()
                    .filter(set -> set.has(item.triage()))
                    .min(Comparator.comparing(set -> standing(item, set)))
                    .orElse(null);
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
        return new OpenBugs(blocking, deferred, (int) known, uncounted);
    }
}
