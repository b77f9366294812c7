package dev.bugcast.forecast;

import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.ReleaseView;
import java.util.Optional;

/** Tells whether a version gets a verdict at all, and warns where it gets none or its ship day is only assumed. */
record VerdictEligibility(ProjectView project, ReleaseView release, DatedRules rules, ShipQuestion question) {
    boolean getsVerdict() {
        return !release.isReleased() && !rules.isEndless() && whyNotARelease().isEmpty();
    }

    Optional<Warning> notAReleaseWarning() {
        return whyNotARelease().map(why -> new Warning(Warning.Kind.NOT_A_RELEASE, why));
    }

    /** Empty for a real release. A version that the caller names a ship day for always counts as one. */
    private Optional<String> whyNotARelease() {
        String name = release.name();
        ReleaseCalendar calendar = project.calendar();
        if (name == null || question.shipOn() != null) {
            return Optional.empty();
        }
        if (calendar.isBucket(name)) {
            return Optional.of(name + " is a bucket for bugs and no release, so it gets no verdict.");
        }
        if (!calendar.fitsThePattern(name)) {
            return Optional.of(name + " does not match releasePattern, so it gets no verdict.");
        }
        return calendar.successor(name)
                .map(successor -> name + " is not marked as shipped, but its successor " + successor
                        + " is, so it gets no verdict. If it is still to ship, give it a date ahead.");
    }

    /** Present where the ship day was inferred from the usual gap between releases. */
    Optional<Warning> assumedShipDayWarning() {
        if (question.shipOn() != null || question.atTheGate()) {
            return Optional.empty();
        }
        return project.dateReleases()
                .flatMap(DateReleases::assumed)
                .filter(assumed -> assumed.release().equals(release.name()))
                .map(this::warningOf);
    }

    private Warning warningOf(DateReleases.Assumed assumed) {
        String outcome = assumed.day().isAfter(project.asOf())
                ? "That gives " + assumed.day() + "."
                : "That has passed, so this is about shipping today.";
        return new Warning(
                Warning.Kind.SHIP_DAY_ASSUMED,
                "No version has a date ahead, so Bugcast assumes the team's usual gap of " + assumed.gap()
                        + " days between releases. " + outcome);
    }
}
