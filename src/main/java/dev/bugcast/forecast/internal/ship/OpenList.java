package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.internal.days.Fading;
import dev.bugcast.forecast.internal.days.ReleaseLog;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.triage.ReleaseCalendar;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.history.internal.triage.SeveritySet;
import dev.bugcast.history.internal.triage.Standing;
import dev.bugcast.history.internal.triage.Standings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The project's open bugs on one day, each with its standing toward one release, as the tracker showed them then. */
final class OpenList {
    /** So many days show how fast bugs come that hold a release without being its own. */
    private static final int RECENT_DAYS = 91;

    /** Just after a release, a bug or two make no rate yet. */
    private static final int FEWEST_DAYS = 14;

    private final ShipEvidence evidence;
    private final @Nullable String release;
    private final Standings standings;
    private final int day;
    private final List<Item> items;

    /** @param severity empty text for none */
    record Item(String key, String severity, int filed, Standing standing, Optional<String> deferredTo) {}

    private OpenList(ShipEvidence evidence, ReleaseCalendar calendar, @Nullable String release, int day) {
        this.evidence = evidence;
        this.release = release;
        this.standings = new Standings(calendar, release);
        this.day = day;
        this.items = evidence.projectBugs().stream()
                .filter(bug -> bug.isOpenOn(day) && !bug.rejected())
                .filter(bug -> triage(bug).resolved() == null)
                .map(this::item)
                .sorted(Comparator.comparing(
                        Item::severity, evidence.view().severityScale().worstFirst()))
                .toList();
    }

    static OpenList today(ShipEvidence evidence) {
        return new OpenList(evidence, evidence.view().calendar(), evidence.name(), evidence.today());
    }

    /** What an earlier release was shipped with. */
    static OpenList onShipping(ShipEvidence evidence, ReleaseLog earlier) {
        ReleaseCalendar eve = evidence.view().calendar().on(LocalDate.ofEpochDay(earlier.shipDay() - 1));
        return new OpenList(evidence, eve, earlier.name(), earlier.shipDay());
    }

    private Issue issue(TriagedBug bug) {
        return evidence.view().issues().get(bug.position());
    }

    private Triage triage(TriagedBug bug) {
        return issue(bug)
                .triageBefore(LocalDate.ofEpochDay(day + 1L)
                        .atStartOfDay(evidence.view().rules().zone())
                        .toInstant());
    }

    private Item item(TriagedBug bug) {
        Triage triage = triage(bug);
        boolean byDate = evidence.view().dateReleases().isPresent();
        // A team that goes by dates sets a version on fixing, if at all.
        // Without a history, that would pass for a plan of an earlier day.
        List<String> plan = byDate
                        && bug.resolved() <= evidence.today()
                        && bug.isOpenOn(day)
                        && issue(bug).earlier().isEmpty()
                ? List.of()
                : triage.fixVersions();
        List<String> found = byDate && release != null && bug.isOf(release)
                ? List.of(release)
                : evidence.view().foundIn(triage);
        return new Item(
                issue(bug).key(),
                requireNonNullElse(triage.severity(), ""),
                bug.filed(),
                standings.of(found, plan, LocalDate.ofEpochDay(bug.filed())),
                standings.deferredTo(plan));
    }

    /** Worst first, and then oldest first. */
    List<Item> holding(SeveritySet severities) {
        return items.stream()
                .filter(item -> item.standing().holds() && severities.has(item.severity()))
                .toList();
    }

    /** The bugs that a limit on these severities starts from, and how fast others come that are not the release's own. */
    Backlog backlog(SeveritySet severities) {
        int since = (int) Math.max(day - RECENT_DAYS, standings.lastShipDay().toEpochDay());
        double others = 0;
        for (TriagedBug bug : evidence.projectBugs()) {
            if (bug.filed() >= since
                    && bug.filed() <= day
                    && !bug.rejected()
                    && !bug.isOf(evidence.name())
                    && bug.isIn(severities)
                    && item(bug).standing().holds()) {
                others += Fading.MONTH.weight(day - bug.filed());
            }
        }
        double days = Fading.MONTH.days() * (1 - Fading.MONTH.weight(Math.max(FEWEST_DAYS, day - since + 1)));
        return new Backlog(
                holding(severities).stream()
                        .mapToInt(Item::filed)
                        .sorted()
                        .boxed()
                        .toList(),
                others / days,
                1 / sqrt(others + 2));
    }

    /** Those of any of these severities. */
    OpenBugs named(List<SeveritySet> severities) {
        SeverityScale scale = evidence.view().severityScale();
        List<OpenBugs.Blocking> blocking = new ArrayList<>();
        List<OpenBugs.Deferred> deferred = new ArrayList<>();
        int known = 0;
        for (Item item : items) {
            if (severities.stream().noneMatch(set -> set.has(item.severity()))) {
                continue;
            }
            String severity = item.severity().isEmpty() ? null : item.severity();
            SeverityScale.Rank rank = scale.rank(severity);
            Consumer<OpenBugs.Why> hold = why -> blocking.add(new OpenBugs.Blocking(
                    item.key(),
                    severity,
                    rank == SeverityScale.Rank.TOP || rank == SeverityScale.Rank.LOWER,
                    day - item.filed(),
                    why));
            switch (item.standing()) {
                case PLANNED -> hold.accept(OpenBugs.Why.PLANNED);
                case FOUND -> hold.accept(OpenBugs.Why.FOUND);
                case UNPLANNED -> hold.accept(OpenBugs.Why.UNPLANNED);
                case DEFERRED ->
                    deferred.add(new OpenBugs.Deferred(
                            item.key(),
                            severity,
                            scale.countsAsTop(severity),
                            item.deferredTo().orElseThrow()));
                case KNOWN -> known++;
                case ELSEWHERE -> {}
            }
        }
        return new OpenBugs(blocking, deferred, known);
    }
}
