package dev.bugcast.history;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides {@code releaseField: auto}: whether the release field shows where bugs were found, or dates must be used. */
final class FieldSurvey {
    /** A practice that fewer than this share of the bugs follow counts as not kept. */
    private static final double RARE_SHARE = 0.2;

    /** A share of the bugs below this counts as none. */
    private static final double NEGLIGIBLE_SHARE = 0.02;

    /** The fewest bugs in the last year from which to conclude that the team has abandoned the field. */
    private static final int MIN_BUGS_LAST_YEAR = 50;

    /**
     * Hysteresis, in bugs: an earlier choice changes only once a count passes its limit by this plus a quarter of the
     * limit.
     */
    private static final int HYSTERESIS_BUGS = 5;

    /** A version that is set within this time before a bug is closed counts as set on closing. */
    private static final Duration ON_CLOSING = Duration.ofMinutes(10);

    private final CountingRules rules;
    private final ReleaseCalendar calendar;
    private final Share tagged = new Share();
    private final Share taggedLastYear = new Share();
    private final Share differsFromFixVersion = new Share();
    private final Share taggedWhileOpen = new Share();
    private final Map<String, Share> filedAfterShipping = new HashMap<>();

    /** Whether releases go by dates, and the reason as a clause. */
    record Choice(boolean dates, String because) {}

    private final class Share {
        int total;
        int hits;

        void add(boolean hit) {
            total++;
            hits += hit ? 1 : 0;
        }

        /**
         * Whether {@code hits / total} is below the share. Being below favours dates, so the limit is shifted by the
         * hysteresis margin in favour of the earlier choice.
         */
        boolean isUnder(double share) {
            CountingRules.ReleaseField kept = rules.choice().kept();
            double limit = share * total;
            if (kept == null) {
                return hits < limit;
            }
            double margin = HYSTERESIS_BUGS + limit / 4;
            return hits < (kept == CountingRules.ReleaseField.DATES ? limit + margin : limit - margin);
        }

        String percent() {
            return 100L * hits / Math.max(1, total) + "%";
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
        differsFromFixVersion.add(!names.equals(triage.fixVersions()));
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
        boolean anyShipped = !calendar.shippedReleasesOf(DateReleases.NEXT).isEmpty();
        return whyUnusable()
                .map(why ->
                        new Choice(anyShipped, why + (anyShipped ? "" : ", but no version is known to have shipped")))
                .orElseGet(() -> new Choice(false, tagged.percent() + " of the bugs name a version"));
    }

    /** Why the release field cannot be used, as a clause; empty if it can. */
    private Optional<String> whyUnusable() {
        if (tagged.total > 0
                && tagged.isUnder(RARE_SHARE)
                && (taggedLastYear.total == 0 || taggedLastYear.isUnder(RARE_SHARE))) {
            return Optional.of(
                    tagged.hits == 0
                            ? "no bug names a version that it was found in"
                            : "only " + tagged.percent() + " of the bugs name a version that they were found in");
        }
        if (taggedLastYear.total >= MIN_BUGS_LAST_YEAR && taggedLastYear.isUnder(NEGLIGIBLE_SHARE)) {
            return Optional.of("only " + taggedLastYear.percent() + " of the last year's bugs name a version");
        }
        boolean equalsFixVersion = differsFromFixVersion.hits == 0 || differsFromFixVersion.isUnder(NEGLIGIBLE_SHARE);
        if (equalsFixVersion
                && taggedWhileOpen.total >= ProjectView.FEWEST_BUGS
                && taggedWhileOpen.isUnder(RARE_SHARE)) {
            return Optional.of("bugs get their version only when they are closed");
        }
        List<Share> releases = filedAfterShipping.values().stream()
                .filter(each -> each.total >= ProjectView.FEWEST_BUGS)
                .toList();
        boolean noLateBugs = releases.size() > 1 && releases.stream().allMatch(each -> each.isUnder(NEGLIGIBLE_SHARE));
        if (equalsFixVersion && noLateBugs) {
            return Optional.of(
                    "a bug's version only says where it was fixed, since no release gets bugs after it has shipped");
        }
        return Optional.empty();
    }
}
