package dev.bugcast.forecast;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.figures.Calibration;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.RareBugs;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.forecast.figures.When;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forecast from dated bugs.
 *
 * @param release null for a whole project
 * @param remaining the bugs filed in the next 730 days; null only with too few bugs, as is {@code releaseDate}
 * @param settles whether the date is the day that the version settles, which nobody should wait for before shipping
 * @param openAtRelease the bugs expected to be found but not yet fixed on the p50 date
 * @param band new bugs by each of a rising list of horizons, for charts; empty with too few bugs
 * @param chanceReady the chance that the rule is met already; null with too few bugs
 * @param trend of the whole project; null until that is half a year old
 */
public record DatedForecast(
        String project,
        @Nullable String release,
        LocalDate asOf,
        Status status,
        int found,
        int open,
        long personDays,
        TimePause.Fixed timePause,
        @Nullable Range remaining,
        List<Next> next,
        ReleaseRule rule,
        @Nullable When<LocalDate> releaseDate,
        boolean settles,
        @Nullable LocalDate shipped,
        @Nullable Planned planned,
        @Nullable Range openAtRelease,
        @Nullable RareBugs rareBugs,
        List<Next> band,
        PaperFits fits,
        List<Warning> warnings,
        @Nullable Double chanceReady,
        Calibration calibration,
        Shipping shipping,
        Basis basis,
        @Nullable Trend trend) {
    /**
     * The ship day.
     *
     * @param chanceReady the chance that the release rule is met by then; null with too few bugs
     * @param figures what the release would ship with; every forecast that Bugcast makes has them
     */
    public record Planned(
            LocalDate date,
            @Nullable Double chanceReady,
            @Nullable ShipDay figures) {}

    /** Null for a release that has shipped, and for a whole project that never ends. */
    public @Nullable Decision decision() {
        return shipping.decision();
    }

    /** Each replaces any of its own kind, but the data can have several problems of setup. */
    public DatedForecast withWarnings(List<Warning> more) {
        List<Warning> all = new ArrayList<>(warnings);
        all.removeIf(own -> more.stream()
                .anyMatch(other ->
                        other.kind() == own.kind() && (own.kind() != Warning.Kind.SETUP || own.equals(other))));
        all.addAll(more);
        return new DatedForecast(
                project,
                release,
                asOf,
                status,
                found,
                open,
                personDays,
                timePause,
                remaining,
                next,
                rule,
                releaseDate,
                settles,
                shipped,
                planned,
                openAtRelease,
                rareBugs,
                band,
                fits,
                List.copyOf(all),
                chanceReady,
                calibration,
                shipping,
                basis,
                trend);
    }

    /** The p50 date, where there is one. */
    public @Nullable LocalDate likelyDate() {
        return releaseDate == null ? null : releaseDate.p50();
    }
}
