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
 * A forecast from dated bugs. The figures that are asked for most can be had from it directly.
 *
 * @param release null for a whole project
 */
public record DatedForecast(
        String project,
        @Nullable String release,
        LocalDate asOf,
        SoFar soFar,
        Readiness readiness,
        Coming coming,
        Shipping shipping,
        Models models,
        List<Warning> warnings) {

    /**
     * What has happened.
     *
     * @param trend of the whole project; null until that is half a year old
     */
    public record SoFar(
            int found,
            int open,
            long personDays,
            TimePause.Fixed timePause,
            @Nullable LocalDate shipped,
            Basis basis,
            @Nullable Trend trend) {}

    /**
     * The bugs that the blend expects.
     *
     * @param next within each horizon that was asked for
     * @param band within each of a rising list of horizons, for charts; empty with too few bugs
     * @param openAtRelease those that will be found but not yet fixed on the likeliest release date
     * @param calibration how such ranges have held in this project
     */
    public record Coming(
            List<Next> next,
            List<Next> band,
            @Nullable Planned planned,
            @Nullable Range openAtRelease,
            @Nullable RareBugs rareBugs,
            Calibration calibration) {}

    /**
     * The ship day.
     *
     * @param chanceReady the chance that the release rule is met by then; null with too few bugs
     * @param figures what the release would ship with
     */
    public record Planned(LocalDate date, @Nullable Double chanceReady, ShipDay figures) {}

    /** Null for a release that has shipped, and for a whole project that never ends. */
    public @Nullable Decision decision() {
        return shipping.decision();
    }

    /**
     * A copy with more warnings. Each replaces those of its own kind, except that different {@code SETUP} warnings are
     * all kept.
     */
    public DatedForecast withWarnings(List<Warning> more) {
        List<Warning> all = new ArrayList<>(warnings);
        all.removeIf(own -> more.stream()
                .anyMatch(other ->
                        other.kind() == own.kind() && (own.kind() != Warning.Kind.SETUP || own.equals(other))));
        all.addAll(more);
        return new DatedForecast(project, release, asOf, soFar, readiness, coming, shipping, models, List.copyOf(all));
    }

    /** Whether the verdict is to ship on an earlier day, so that this one is nothing to wait for. */
    public boolean shipsBefore(LocalDate day) {
        Decision decision = decision();
        return decision != null
                && decision.verdict() == Decision.Verdict.SHIP
                && decision.day().date().isBefore(day);
    }

    /** The p50 date, where there is one. */
    public @Nullable LocalDate likelyDate() {
        return readiness.date() == null ? null : readiness.date().p50();
    }

    public int found() {
        return soFar.found();
    }

    public int open() {
        return soFar.open();
    }

    public long personDays() {
        return soFar.personDays();
    }

    public TimePause.Fixed timePause() {
        return soFar.timePause();
    }

    public @Nullable LocalDate shipped() {
        return soFar.shipped();
    }

    public Basis basis() {
        return soFar.basis();
    }

    public @Nullable Trend trend() {
        return soFar.trend();
    }

    public Status status() {
        return readiness.status();
    }

    public ReleaseRule rule() {
        return readiness.rule();
    }

    public @Nullable Range remaining() {
        return readiness.remaining();
    }

    public @Nullable When<LocalDate> releaseDate() {
        return readiness.date();
    }

    public @Nullable When<Long> effortLeft() {
        return readiness.effort();
    }

    public @Nullable Double chanceReady() {
        return readiness.chance();
    }

    public boolean settles() {
        return readiness.settles();
    }

    public List<Next> next() {
        return coming.next();
    }

    public List<Next> band() {
        return coming.band();
    }

    public @Nullable Planned planned() {
        return coming.planned();
    }

    public @Nullable Range openAtRelease() {
        return coming.openAtRelease();
    }

    public @Nullable RareBugs rareBugs() {
        return coming.rareBugs();
    }

    public Calibration calibration() {
        return coming.calibration();
    }

    public PaperFits fits() {
        return models.fits();
    }
}
