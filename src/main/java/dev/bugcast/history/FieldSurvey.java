package dev.bugcast.history;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks at how a team fills in its release field, to tell whether that says where its bugs were found. */
final class FieldSurvey {
    /** Under this share of the bugs, a habit is an exception. */
    private static final double FEW = 0.2;

    /** Under this share, it is a slip. */
    private static final double NEXT_TO_NONE = 0.02;

    /** With fewer bugs in a year, a team cannot be seen to have given the field up. */
    private static final int TELLING_BUGS = 50;

    /** A choice that has been made changes only once the count is past its limit by so many bugs, and by a quarter. */
    private static final int CLEAR_BUGS = 5;

    /** A version that is set this shortly before closing is set on closing. */
    private static final Duration ON_CLOSING = Duration.ofMinutes(10);

    private final CountingRules rules;
    private final ReleaseCalendar calendar;
    private final Share tagged = new Share();
    private final Share taggedLastYear = new Share();
    private final Share unlikeThePlan = new Share();
    private final Share taggedWhileOpen = new Share();
    private final Map<String, Share> filedAfterShipping = new HashMap<>();

    /** Whether dates take the field's place, and a clause that says why or why not. */
    record Choice(boolean dates, String because) {}

    private final class Share {
        int of;
        int hits;

        void add(boolean hit) {
            of++;
            hits += hit ? 1 : 0;
        }

        /** Being under a limit speaks for dates, so the limit leans toward the choice that stands. */
        boolean isUnder(double share) {
            CountingRules.ReleaseField kept = rules.choice().kept();
            double lean = kept == null ? 0 : (kept == CountingRules.ReleaseField.DATES ? 1 : -1);
            return hits < share * of + lean * (CLEAR_BUGS + share * of / 4);
        }

        String percent() {
            return 100L * hits / Math.max(1, of) + "%";
        }
    }

    FieldSurvey(CountingRules rules, ReleaseCalendar calendar) {
        this.rules = rules;
        this.calendar = calendar;
    }

    void add(Issue bug, Triage triage, LocalDate filed) {
        List<String> names = rules.releaseField().of(triage);
        tagged.add(!names.isEmpty());
        if (filed.isAfter(calendar.day().minusYears(1))) {
            taggedLastYear.add(!names.isEmpty());
        }
        unlikeThePlan.add(!names.equals(triage.fixVersions()));
        Instant resolved = triage.resolved();
        if (resolved != null && !names.isEmpty() && resolved.minus(ON_CLOSING).isAfter(bug.created())) {
            taggedWhileOpen.add(!rules.releaseField()
                    .of(bug.triageBefore(resolved.minus(ON_CLOSING)))
                    .isEmpty());
        }
        for (String name : names) {
            calendar.shipped(name)
                    .filter(day -> !day.plusDays(DateReleases.ESCAPE_DAYS).isAfter(calendar.day()))
                    .ifPresent(day -> filedAfterShipping
                            .computeIfAbsent(name, unused -> new Share())
                            .add(filed.isAfter(day)));
        }
    }

    Choice choice() {
        boolean anyShipped = !calendar.lineOf(DateReleases.NEXT).isEmpty();
        return fault().map(why ->
                        new Choice(anyShipped, why + (anyShipped ? "" : ", but no version is known to have shipped")))
                .orElseGet(() -> new Choice(false, tagged.percent() + " of the bugs name a version"));
    }

    private Optional<String> fault() {
        if (tagged.of > 0 && tagged.isUnder(FEW) && (taggedLastYear.of == 0 || taggedLastYear.isUnder(FEW))) {
            return Optional.of(
                    tagged.hits == 0
                            ? "no bug names a version that it was found in"
                            : "only " + tagged.percent() + " of the bugs name a version that they were found in");
        }
        if (taggedLastYear.of >= TELLING_BUGS && taggedLastYear.isUnder(NEXT_TO_NONE)) {
            return Optional.of("only " + taggedLastYear.percent() + " of the last year's bugs name a version");
        }
        boolean isThePlan = unlikeThePlan.hits == 0 || unlikeThePlan.isUnder(NEXT_TO_NONE);
        if (isThePlan && taggedWhileOpen.of >= ProjectView.FEWEST_BUGS && taggedWhileOpen.isUnder(FEW)) {
            return Optional.of("bugs get their version only when they are closed");
        }
        List<Share> releases = filedAfterShipping.values().stream()
                .filter(each -> each.of >= ProjectView.FEWEST_BUGS)
                .toList();
        return Optional.of(
                        "a bug's version only says where it was fixed, since no release gets bugs after it has shipped")
                .filter(why -> isThePlan
                        && releases.size() > 1
                        && releases.stream().allMatch(each -> each.isUnder(NEXT_TO_NONE)));
    }
}
