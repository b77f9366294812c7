package dev.bugcast.history.internal.triage;

import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks at how a team fills in its release field, to tell whether that says where its bugs were found. */
public final class FieldSurvey {
    private static final double FEWEST_WITH_FIELD = 0.2;

    /** A team that has had so many bugs in a year, and next to none with the field, has given it up. */
    private static final int TELLING_BUGS = 50;

    private static final double NEXT_TO_NONE = 0.05;
    private static final double NEARLY_ALL = 0.8;

    /** A version that is set this shortly before closing is set on closing. */
    private static final Duration ON_CLOSING = Duration.ofMinutes(10);

    private static final int FEWEST_BUGS = 10;
    private static final int FEWEST_RELEASES = 2;
    private static final double FEWEST_ESCAPES = 0.02;

    private final CountingRules.ReleaseField field;
    private final Map<String, LocalDate> shipDays;
    private final LocalDate today;
    private final Share all = new Share();
    private final Share lastYear = new Share();
    private final Share setOnClosing = new Share();
    private final Map<String, Share> filedAfterShipping = new HashMap<>();

    private static final class Share {
        int of;
        int hits;

        void add(boolean hit) {
            of++;
            hits += hit ? 1 : 0;
        }

        double value() {
            return (double) hits / Math.max(1, of);
        }
    }

    /** Whether dates take the field's place, and a clause that says why or why not. */
    public record Choice(boolean dates, String because) {}

    public FieldSurvey(CountingRules.ReleaseField field, ReleaseCalendar calendar, LocalDate today) {
        this.field = field;
        this.shipDays = calendar.shipDays();
        this.today = today;
    }

    public void add(Issue bug, Triage triage, LocalDate filed) {
        List<String> names = field.of(triage);
        all.add(!names.isEmpty());
        if (filed.isAfter(today.minusYears(1))) {
            lastYear.add(!names.isEmpty());
        }
        Instant resolved = triage.resolved();
        if (resolved != null && !names.isEmpty() && resolved.minus(ON_CLOSING).isAfter(bug.created())) {
            setOnClosing.add(
                    field.of(bug.triageBefore(resolved.minus(ON_CLOSING))).isEmpty());
        }
        for (String name : names) {
            LocalDate shipped = shipDays.get(name);
            if (shipped != null && !shipped.plusDays(DateReleases.ESCAPE_DAYS).isAfter(today)) {
                filedAfterShipping.computeIfAbsent(name, unused -> new Share()).add(filed.isAfter(shipped));
            }
        }
    }

    /** {@code isPlan} where the field is also the one that says for which version a bug is to be fixed. */
    public Choice choice(boolean isPlan) {
        Optional<String> fault = fault(isPlan);
        return fault.map(why -> shipDays.isEmpty()
                        ? new Choice(false, why + ", but no version is known to have shipped")
                        : new Choice(true, why))
                .orElseGet(() -> new Choice(false, percent(all) + " of the bugs name a version"));
    }

    private Optional<String> fault(boolean isPlan) {
        if (all.of > 0 && all.value() < FEWEST_WITH_FIELD && lastYear.value() < FEWEST_WITH_FIELD) {
            return Optional.of(
                    all.hits == 0
                            ? "no bug names a version that it was found in"
                            : "only " + percent(all) + " of the bugs name a version that they were found in");
        }
        if (lastYear.of >= TELLING_BUGS && lastYear.value() < NEXT_TO_NONE) {
            return Optional.of("only " + percent(lastYear) + " of the last year's bugs name a version");
        }
        if (isPlan && setOnClosing.of >= FEWEST_BUGS && setOnClosing.value() >= NEARLY_ALL) {
            return Optional.of("bugs get their version only when they are closed");
        }
        List<Share> releases = filedAfterShipping.values().stream()
                .filter(release -> release.of - release.hits >= FEWEST_BUGS)
                .toList();
        return isPlan
                        && releases.size() >= FEWEST_RELEASES
                        && releases.stream().allMatch(release -> release.value() < FEWEST_ESCAPES)
                ? Optional.of(
                        "a bug's version only says where it was fixed, since no release gets bugs after it has shipped")
                : Optional.empty();
    }

    private static String percent(Share share) {
        return (int) (100 * share.value()) + "%";
    }
}
