package dev.bugcast.report.internal.words;

import dev.bugcast.Spelling;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.Calibration;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.When;
import dev.bugcast.report.Night;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The part that is folded away: every figure that a field holds, the effort, the models, and how sure it all is. */
public record DetailsWording(DatedForecast forecast) {
    /** So many fit into a line of a comment. The report lists them all. */
    private static final int MOST_BUGS = 8;

    public List<Line> lines(TrackRecord track, @Nullable Night previous) {
        Decision decision = forecast.decision();
        List<Line> lines = new ArrayList<>(decision == null ? List.of() : decided(decision));
        WorkWording.line(forecast).ifPresent(lines::add);
        lines.add(new Line(
                "Trend on " + forecast.asOf(),
                Words.verdict(forecast.status(), forecast.settles(), forecast.chanceReady()) + " " + forecast.found()
                        + " found so far, "
                        + (forecast.open() == forecast.found()
                                ? "none marked as resolved."
                                : forecast.open() + " of them still open.")));
        lines.addAll(ahead());
        lines.add(new Line(
                "Effort",
                Words.count(forecast.personDays(), "person-day") + ", by the Time-Pause rule with "
                        + (forecast.timePause().isLimited()
                                ? "a pause of "
                                        + Words.count(forecast.timePause().days(), "day")
                                : "no limit to a pause")
                        + "."));
        lines.add(new Line(
                "Models",
                "by advanced Ohba, " + total("advanced-ohba") + "; by advanced Goel, " + total("goel-okumoto")
                        + ". Each is one curve, and the forecast weighs many."));
        if (forecast.release() != null) {
            lines.add(new Line("Releases", StringUtils.uncapitalize(BasisWording.of(forecast.basis()))));
        }
        lines.add(new Line("How sure", sureness(track)));
        if (previous != null) {
            lines.add(new Line(
                    previous.asOf().equals(forecast.asOf()) ? "Since the last run" : "Since " + previous.asOf(),
                    changes(previous)));
        }
        forecast.warnings().forEach(warning -> lines.add(new Line(Words.WARNING, warning.message())));
        return lines;
    }

    private List<Line> decided(Decision decision) {
        List<Line> lines = new ArrayList<>();
        Function<List<String>, String> few = bugs -> Spelling.firstFew(bugs, MOST_BUGS) + ".";
        List<String> blocking = OpenBugsWording.overTheLimit(decision).stream()
                .map(OpenBugsWording::describe)
                .toList();
        List<String> others = new OpenBugsWording(decision.openBugs())
                .all().stream()
                        .filter(bug -> !bug.holds())
                        .map(OpenBugsWording::describe)
                        .toList();
        Optional.of(blocking)
                .filter(bugs -> !bugs.isEmpty())
                .ifPresent(bugs -> lines.add(new Line(Words.BLOCKING, few.apply(bugs))));
        Optional.of(others)
                .filter(bugs -> !bugs.isEmpty())
                .ifPresent(bugs -> lines.add(new Line(Words.NOT_COUNTED, few.apply(bugs))));
        lines.add(new Line(
                "Chance of passing",
                new Checklist(forecast, decision)
                        .lines().stream()
                                .map(check -> check.label() + ", "
                                        + (check.chance() == null ? "unknown" : Words.chance(check.chance())))
                                .collect(Collectors.joining(
                                        "; ",
                                        "",
                                        ". The verdict is " + decision.verdict().word()
                                                + (decision.chance() == null
                                                        ? "."
                                                        : ": all together, " + Words.chance(decision.chance())
                                                                + ".")))));
        if (decision.verdict() == Decision.Verdict.TOO_EARLY) {
            return lines;
        }
        ShipDay day = decision.day();
        boolean ahead = day.date().isAfter(forecast.asOf());
        if (ahead) {
            lines.add(new Line("New bugs until " + day.date(), Words.about(day.newBugs(), "bug") + "."));
        }
        Optional.ofNullable(day.openBugs())
                .ifPresent(open -> lines.add(new Line(
                        "Its own bugs of any severity, open " + (ahead ? "then" : "now"),
                        (ahead ? Words.about(open, "bug") : Words.count(open.p50(), "bug")) + "."
                                + earlier("shipped with", Shipping.Earlier::openBugs))));
        Optional.ofNullable(day.escapes())
                .ifPresent(escapes -> lines.add(new Line(
                        "In the 90 days after shipping",
                        Words.about(escapes, "bug") + " would turn up." + earlier("had", Shipping.Earlier::escapes))));
        Optional.ofNullable(decision.cheapestShip())
                .ifPresent(best -> lines.add(
                        new Line("By your costs", "the model puts the cheapest day to ship at " + best + ".")));
        return lines;
    }

    private String earlier(String verb, Function<Shipping.Earlier, @Nullable Integer> figure) {
        List<Shipping.Earlier> earlier = forecast.shipping().earlier();
        IntSummaryStatistics counts = earlier.stream()
                .flatMap(each -> Stream.ofNullable(figure.apply(each)))
                .mapToInt(Integer::intValue)
                .summaryStatistics();
        return counts.getCount() == 0
                ? ""
                : " " + (earlier.size() == 1 ? earlier.get(0).release() : "The last " + earlier.size() + " releases")
                        + " " + verb + " " + counts.getMin()
                        + (counts.getMax() == counts.getMin() ? "" : " to " + counts.getMax()) + ".";
    }

    /** A slice of a project's flow of bugs ends on its ship day. And testing can end before it has found all that users will. */
    static String remaining(DatedForecast forecast, Range remaining) {
        Decision decision = forecast.decision();
        When<LocalDate> when = forecast.releaseDate();
        String bugs = Words.about(remaining, "bug");
        if (forecast.basis().byDates()
                && decision != null
                && decision.day().date().isAfter(forecast.asOf())
                && (when == null || when.p10() == null)
                && remaining.p50() <= decision.day().newBugs().p50()) {
            return bugs + " still to find before it ships";
        }
        Range escapes = decision == null ? null : decision.day().escapes();
        return decision != null
                        && remaining.p50() < decision.day().newBugs().p50() + (escapes == null ? 0 : escapes.p50())
                ? "testing alone would still find " + bugs
                : bugs + " still to find within two years";
    }

    private List<Line> ahead() {
        List<Line> lines = new ArrayList<>();
        Optional.ofNullable(forecast.remaining())
                .ifPresent(remaining -> lines.add(new Line("Remaining", remaining(forecast, remaining) + ".")));
        Optional.ofNullable(forecast.releaseDate())
                .ifPresent(when ->
                        lines.add(new Line(forecast.settles() ? "Settles" : "Ready", date(when) + notToWaitFor())));
        Range open = forecast.openAtRelease();
        if (open != null && forecast.status() == Status.CONVERGING && forecast.decision() == null) {
            lines.add(new Line(
                    "Still to fix",
                    Words.about(open, "bug") + " will be open on " + forecast.likelyDate()
                            + ", if fixing goes on as it has."));
        }
        if (forecast.found() > 0
                && TrendWording.leading(forecast).isEmpty()
                && !forecast.next().isEmpty()) {
            lines.add(new Line(
                    forecast.decision() == null ? "New bugs" : "If testing went on",
                    forecast.next().stream()
                            .map(next -> Words.about(next.bugs(), "bug") + " in the next "
                                    + Words.count((long) next.horizon(), "day"))
                            .collect(Collectors.joining("; ", "", "."))));
        }
        Optional.ofNullable(forecast.rareBugs())
                .ifPresent(rare ->
                        lines.add(new Line("Rare bugs", Words.rareBugs(rare, "person-hour", " person-hours in all"))));
        return lines;
    }

    private String total(String model) {
        return forecast.fits().outcomes().stream()
                .flatMap(outcome ->
                        outcome instanceof Fit fit && fit.id().equals(model) ? Stream.of(fit) : Stream.empty())
                .map(fit -> fit.total() == null
                        ? "no end is in sight"
                        : "it has " + Words.count(Math.round(fit.total()), "bug") + " in all")
                .findFirst()
                .orElse("there is too little to fit");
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
            return "no date can be given for a whole project that keeps getting bugs. Go by its new bugs.";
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
        if (DatedWording.warns(forecast, Warning.Kind.SHIP_DAY_UNKNOWN)) {
            return " It has shipped" + (forecast.settles() ? ", so this is no date to wait for." : ".");
        }
        if (!forecast.settles()) {
            return forecast.shipped() == null ? "" : " It shipped on " + forecast.shipped() + ".";
        }
        return forecast.shipped() == null
                ? " Earlier versions got most of their bugs after shipping, so this is no date to hold the release for."
                : " It shipped on " + forecast.shipped() + ", so this is no date to wait for.";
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
                                + (more > 0
                                        ? ""
                                        : " counted, through a rejection, a move to another version or a change of filter"));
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
