package dev.bugcast.report.internal.words;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.Calibration;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.Trend;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.When;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.Night;
import dev.bugcast.report.Summary;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Puts a dated forecast into words for someone who knows no statistics. */
public final class DatedWording {
    private final DatedForecast forecast;

    public DatedWording(DatedForecast forecast) {
        this.forecast = forecast;
    }

    public static String name(DatedForecast forecast) {
        return (forecast.project() + " " + requireNonNullElse(forecast.release(), "(all bugs)")).strip();
    }

    /** About eight lines, the decision first. A release with no decision gets its whole summary, which is as short. */
    public Summary brief(TrackRecord track, @Nullable Night previous) {
        Decision decision = forecast.decision();
        if (decision == null) {
            return headed(Stream.of(bugs(), closing(track, previous)));
        }
        return headed(Stream.of(decided(decision), List.of(trend()), basis(false), closing(track, previous)));
    }

    /** All that there is to say. */
    public Summary summary(TrackRecord track, @Nullable Night previous) {
        Decision decision = forecast.decision();
        return headed(Stream.of(
                decision == null ? List.of() : decided(decision),
                ChoicesWording.whatIf(forecast).stream().toList(),
                decision == null
                        ? bugs()
                        : Stream.concat(
                                        new DecisionWording(forecast, decision).cheapest().stream(),
                                        beyondTheDecision().stream())
                                .toList(),
                ChoicesWording.components(forecast).stream().toList(),
                basis(false),
                closing(track, previous)));
    }

    /** What the report shows below its decision. */
    public Summary details(TrackRecord track, @Nullable Night previous) {
        return headed(Stream.of(
                forecast.decision() == null ? List.of() : List.of(trend()),
                bugs(),
                WorkWording.whyNoLine(forecast).stream().toList(),
                basis(true),
                closing(track, previous)));
    }

    private List<Line> basis(boolean always) {
        return forecast.release() != null
                        && (always
                                || (forecast.basis().byDates()
                                        && forecast.basis().because() != null))
                ? List.of(new Line("Releases", StringUtils.uncapitalize(BasisWording.of(forecast.basis()))))
                : List.of();
    }

    private Summary headed(Stream<List<Line>> parts) {
        List<Line> lines = parts.flatMap(List::stream).toList();
        Decision decision = forecast.decision();
        if (decision == null) {
            return new Summary(
                    name(forecast) + " on " + forecast.asOf(),
                    TrendWording.leading(forecast).map(TrendWording::sentence).orElseGet(this::status),
                    lines);
        }
        DecisionWording words = new DecisionWording(forecast, decision);
        return new Summary(words.title(), words.reason(), lines);
    }

    private List<Line> decided(Decision decision) {
        DecisionWording words = new DecisionWording(forecast, decision);
        return Stream.of(
                        words.nextStep().stream().toList(),
                        new OpenBugsWording(decision).lines(),
                        WorkWording.line(forecast).stream().toList(),
                        decision.verdict() == Decision.Verdict.TOO_EARLY ? List.<Line>of() : words.figures())
                .flatMap(List::stream)
                .toList();
    }

    private String status() {
        return Words.verdict(forecast.status(), forecast.settles(), forecast.chanceReady());
    }

    /** A slice of a project's flow of bugs has no trend and no rest of its own. */
    private boolean isFlow() {
        When<LocalDate> when = forecast.releaseDate();
        return forecast.basis().byDates() && forecast.decision() != null && (when == null || when.p10() == null);
    }

    /** The release rule's date would be a second one beside the advice, so only the report and the forecast object have it. */
    private List<Line> beyondTheDecision() {
        boolean asked = !forecast.next().stream()
                .map(next -> (int) next.horizon())
                .toList()
                .equals(ForecastOptions.DEFAULT.horizons());
        return Stream.of(Stream.of(trend()), newBugs().filter(line -> asked).stream(), rareBugs().stream())
                .flatMap(lines -> lines)
                .toList();
    }

    /** Testing can end before it has found what would then escape, and the smaller figure would only confuse. */
    private boolean coversTheShipDay(Range remaining) {
        Decision decision = forecast.decision();
        Range escapes = decision == null ? null : decision.day().escapes();
        return decision == null
                || remaining.p50() >= decision.day().newBugs().p50() + (escapes == null ? 0 : escapes.p50());
    }

    private Line trend() {
        Trend whole = forecast.trend();
        if (isFlow() && whole != null) {
            return new Line(
                    "Trend on " + forecast.asOf(),
                    TrendWording.sentence(whole) + " For this release, " + forecast.found() + " found so far.");
        }
        Range remaining = forecast.remaining();
        return new Line(
                "Trend on " + forecast.asOf(),
                status() + " " + forecast.found() + " found"
                        + (remaining != null && !isFlow() && coversTheShipDay(remaining)
                                ? ", and " + Words.about(remaining, "bug") + " still to find."
                                : " so far."));
    }

    private List<Line> bugs() {
        if (TrendWording.leading(forecast).isPresent()) {
            return TrendWording.ahead(forecast);
        }
        List<Line> lines = new ArrayList<>();
        Range remaining = forecast.remaining();
        When<LocalDate> when = forecast.releaseDate();
        String soFar = forecast.found() + " found so far, "
                + (forecast.open() == forecast.found()
                        ? "none marked as resolved."
                        : forecast.open() + " of them still open.");
        if (remaining == null || when == null) {
            lines.add(new Line(
                    "Bugs",
                    soFar + (forecast.decision() == null ? " A forecast needs " : " A trend needs ")
                            + ProjectView.FEWEST_BUGS + "."));
        } else if (isFlow()) {
            lines.add(new Line("Bugs", soFar));
        } else {
            lines.add(
                    coversTheShipDay(remaining)
                            ? new Line("Still to find", Words.about(remaining, "bug") + ". " + soFar)
                            : new Line("Bugs", soFar));
            lines.add(new Line(forecast.settles() ? "Settles" : "Ready", date(when) + notToWaitFor()));
            planned().ifPresent(lines::add);
            Range open = forecast.openAtRelease();
            if (open != null && forecast.status() == Status.CONVERGING && forecast.decision() == null) {
                lines.add(new Line(
                        "Still to fix",
                        Words.about(open, "bug") + " will be open on " + when.p50()
                                + ", if fixing goes on as it has."));
            }
        }
        newBugs().filter(line -> forecast.decision() == null).ifPresent(lines::add);
        rareBugs().ifPresent(lines::add);
        return lines;
    }

    private Optional<Line> newBugs() {
        return Optional.of(new Line(
                        forecast.decision() == null ? "New bugs" : "If testing went on",
                        forecast.next().stream()
                                .map(next -> Words.about(next.bugs(), "bug") + " in the next "
                                        + Words.count((long) next.horizon(), "day"))
                                .collect(Collectors.joining("; ", "", "."))))
                .filter(line -> forecast.found() > 0);
    }

    private Optional<Line> rareBugs() {
        return Optional.ofNullable(forecast.rareBugs())
                .map(rare -> new Line("Rare bugs", Words.rareBugs(rare, "person-hour", " person-hours in all")));
    }

    private List<Line> closing(TrackRecord track, @Nullable Night previous) {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line("How sure", sureness(track)));
        if (previous != null) {
            lines.add(new Line(
                    previous.asOf().equals(forecast.asOf()) ? "Since the last run" : "Since " + previous.asOf(),
                    changes(previous)));
        }
        forecast.warnings().forEach(warning -> lines.add(new Line(Words.WARNING, warning.message())));
        return lines;
    }

    private String date(When<LocalDate> when) {
        String rule = Words.rule(forecast.rule());
        LocalDate latest = when.p90();
        if (forecast.status() == Status.READY) {
            String doubt = latest == null
                    ? " One time in ten it takes more than two years yet."
                    : " One time in ten it takes until after " + latest + ".";
            return (forecast.settles() ? "already" : "now") + ". By the best estimate, " + rule + "."
                    + (forecast.asOf().equals(latest) ? "" : doubt);
        }
        if (when.p10() == null && forecast.release() == null && forecast.rule() instanceof ReleaseRule.FoundShare) {
            return "no date can be given for a whole project that keeps getting bugs. Go by the new bugs below.";
        }
        String tooEarly = forecast.status() == Status.GROWING ? "too early to rely on a date. " : "";
        if (when.p50() == null) {
            return (tooEarly.isEmpty() ? "no date can be given. " : tooEarly) + "The day when " + rule
                    + " is not in sight within two years.";
        }
        String earliest = forecast.asOf().equals(when.p10()) ? "now" : String.valueOf(when.p10());
        return (tooEarly.isEmpty() ? "around " : tooEarly + "A first guess is ") + when.p50()
                + " (" + earliest + " to " + (latest == null ? "more than two years from now" : latest)
                + "), the day when " + rule + ".";
    }

    private String notToWaitFor() {
        if (forecast.warnings().stream().anyMatch(warning -> warning.kind() == Warning.Kind.SHIP_DAY_UNKNOWN)) {
            return " It has shipped" + (forecast.settles() ? ", so this is no date to wait for." : ".");
        }
        if (!forecast.settles()) {
            return forecast.shipped() == null ? "" : " It shipped on " + forecast.shipped() + ".";
        }
        return forecast.shipped() == null
                ? " Earlier versions got most of their bugs after shipping, so this is no date to hold the release for."
                : " It shipped on " + forecast.shipped() + ", so this is no date to wait for.";
    }

    private Optional<Line> planned() {
        DatedForecast.Planned planned = forecast.planned();
        Double chance = planned == null ? null : planned.chanceReady();
        if (planned == null || chance == null) {
            return Optional.empty();
        }
        String caveat = forecast.status() == Status.GROWING ? " Do not rely on that until bugs slow down." : "";
        return Optional.of(new Line(
                "Planned",
                planned.date() + ". The chance that it " + (forecast.settles() ? "has settled" : "is ready")
                        + " by then is " + Words.chance(chance) + "." + caveat));
    }

    private String sureness(TrackRecord track) {
        Decision decision = forecast.decision();
        String meant = forecast.status() == Status.INSUFFICIENT_DATA
                        && (decision == null || decision.verdict() == Decision.Verdict.TOO_EARLY)
                ? "not at all, with so few bugs."
                : "the ranges in brackets are meant to hold 8 times in 10.";
        Calibration replayed = forecast.calibration();
        if (replayed.checked() > 0) {
            meant += " Replayed on this project's past, " + replayed.held() + " of "
                    + Words.count(replayed.checked(), "four-week range") + " held.";
        }
        int due = track.ranges().size();
        if (due == 1) {
            return meant + " The one published range that has come due " + (track.held() == 1 ? "held." : "missed.");
        }
        return due == 0
                ? meant
                : meant + " Of the last " + due + " published for this release, " + track.held() + " held.";
    }

    private String changes(Night previous) {
        List<String> changes = new ArrayList<>();
        Decision decision = forecast.decision();
        Night.Call call = previous.call();
        if (decision != null && call != null && call.verdict() != decision.verdict()) {
            changes.add("the verdict was " + call.verdict().word());
        }
        if (decision != null
                && call != null
                && call.date().isAfter(forecast.asOf())
                && decision.day().date().isAfter(forecast.asOf())
                && !call.date().equals(decision.day().date())) {
            long days = ChronoUnit.DAYS.between(call.date(), decision.day().date());
            changes.add(
                    "the ship day moved " + Words.count(Math.abs(days), "day") + (days > 0 ? " later" : " earlier"));
        }
        long more = forecast.found() - previous.found();
        changes.add(
                more == 0
                        ? "no new bugs"
                        : Words.count(Math.abs(more), more > 0 ? "new bug" : "fewer bug")
                                + (more > 0 ? "" : " counted, through rejections or a change of filter"));
        Range before = previous.remaining();
        Range now = forecast.remaining();
        if (decision == null
                && TrendWording.leading(forecast).isEmpty()
                && before != null
                && now != null
                && before.p50() != now.p50()) {
            changes.add("bugs still to find went from " + before.p50() + " to " + now.p50());
        }
        LocalDate was = decision == null ? previous.date() : null;
        LocalDate is = forecast.likelyDate();

        if (!previous.rule().equals(Night.of(forecast).rule())) {
            changes.add("the release rule was changed, so the dates cannot be compared");
        } else if (was != null && is != null && forecast.status() != Status.READY) {
            long days = ChronoUnit.DAYS.between(was, is);
            changes.add(
                    days == 0
                            ? "the date is unchanged"
                            : "the date moved " + Words.count(Math.abs(days), "day")
                                    + (days > 0 ? " later" : " earlier"));
        } else if (was != null && is == null) {
            changes.add("the date, which was " + was + ", is no longer in sight");
        }
        if (!previous.status().equals(forecast.status().word())) {
            changes.add("the status was " + previous.statusWithChance());
        }
        return String.join("; ", changes) + ".";
    }
}
