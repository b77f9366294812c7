package dev.bugcast.report;

import static dev.bugcast.report.Words.about;
import static dev.bugcast.report.Words.chance;
import static dev.bugcast.report.Words.count;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastBy;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.figures.Calibration;
import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.history.Doubt;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Words the collapsed details of a dated forecast: its figures, the effort, the models and their reliability. */
record DetailsWording(DatedForecast forecast) {
    /** The most open bugs that one line lists. The report lists them all. */
    private static final int MOST_BUGS = 8;

    /** The most bugs closed without a fix that are listed. It is higher because nothing else names them. */
    private static final int MOST_CLOSED = 20;

    List<Line> lines(TrackRecord track, @Nullable PastForecast previous) {
        List<Line> lines = new ArrayList<>();
        BiConsumer<String, String> addLine = (label, text) -> lines.add(new Line(label, text));
        Optional.ofNullable(forecast.decision()).ifPresent(decision -> decided(decision, addLine));
        WorkWording.line(forecast).ifPresent(lines::add);
        String trend = Words.verdict(forecast.status(), forecast.settles(), forecast.chanceReady());
        String open = forecast.open() == forecast.found()
                ? "none marked as resolved."
                : forecast.open() + " of them still open.";
        addLine.accept("Trend on " + forecast.asOf(), trend + " " + forecast.found() + " found so far, " + open);
        ahead(addLine);
        String pause = forecast.timePause().isLimited()
                ? "a pause of " + Words.pause(forecast.timePause())
                : "no limit to a pause";
        addLine.accept(
                "Effort", count(forecast.personDays(), "person-day") + ", by the Time-Pause rule with " + pause + ".");
        lines.addAll(new ModelsWording(forecast).lines());
        if (forecast.release() != null && forecast.basis().byDates()) {
            addLine.accept("Releases", StringUtils.uncapitalize(BasisWording.of(forecast.basis())));
        }
        addLine.accept("How sure", reliability(track));
        if (previous != null) {
            addLine.accept(
                    "Since " + (previous.asOf().equals(forecast.asOf()) ? "the last run" : previous.asOf()),
                    changes(previous));
        }
        warnings(forecast).forEach(warning -> addLine.accept(Words.WARNING, warning.message()));
        return lines;
    }

    /** The forecast's warnings, except those that the checklist already shows as doubts. */
    static Stream<Warning> warnings(DatedForecast forecast) {
        List<String> doubts = Stream.ofNullable(forecast.decision())
                .flatMap(decision -> decision.doubts().stream())
                .map(Doubt::inFull)
                .toList();
        return forecast.warnings().stream().filter(warning -> !doubts.contains(warning.message()));
    }

    private void decided(Decision decision, BiConsumer<String, String> addLine) {
        List<String> blocking = OpenBugsWording.overTheLimit(decision).stream()
                .map(OpenBugsWording::describe)
                .toList();
        List<String> others = new OpenBugsWording(decision.openBugs())
                .uncounted()
                .map(OpenBugsWording::describe)
                .toList();
        if (!blocking.isEmpty()) {
            addLine.accept(Words.BLOCKING, Spelling.firstFew(blocking, MOST_BUGS) + ".");
        }
        if (!others.isEmpty()) {
            addLine.accept(Words.NOT_COUNTED, Spelling.firstFew(others, MOST_BUGS) + ".");
        }
        new OpenBugsWording(decision.openBugs())
                .acceptedInFull()
                .forEach(line -> addLine.accept(line.label(), line.text()));
        List<String> closed = decision.openBugs().closedUnfixed().stream()
                .map(bug -> bug.key() + " (" + OpenBugsWording.severity(bug.severity()) + ", " + bug.resolution() + ")")
                .toList();
        if (closed.size() > (decision.verdict() == Decision.Verdict.SHIP ? 1 : 0)) {
            addLine.accept("Closed without a fix", Spelling.firstFew(closed, MOST_CLOSED) + ".");
        }
        StringJoiner chances = new StringJoiner("; ");
        for (CheckLine check : new Checklist(forecast, decision).lines()) {
            if (!check.kind().equals("doubt")) {
                chances.add(check.label() + ", " + (check.chance() == null ? "unknown" : chance(check.chance())));
            }
        }
        String together = decision.chance() == null ? "." : ": all together, " + chance(decision.chance()) + ".";
        addLine.accept(
                "Chance of passing",
                chances + ". The verdict is " + decision.verdict().word() + together);
        if (decision.verdict() == Decision.Verdict.TOO_EARLY) {
            return;
        }
        ShipDay day = decision.day();
        boolean ahead = day.date().isAfter(forecast.asOf());
        if (ahead) {
            addLine.accept("New bugs until " + day.date(), about(day.newBugs(), "bug") + ".");
        }
        if (day.openBugs() != null) {
            String open =
                    ahead ? about(day.openBugs(), "bug") : count(day.openBugs().p50(), "bug");
            String usual = earlier("shipped with", EarlierRelease::openBugs);
            addLine.accept("Its own bugs of any severity, open " + (ahead ? "then" : "now"), open + "." + usual);
        }
        if (day.escapes() != null) {
            String usual = earlier("had", EarlierRelease::escapes);
            addLine.accept("In the 90 days after shipping", about(day.escapes(), "bug") + " would turn up." + usual);
        }
        if (decision.cheapestShip() != null) {
            addLine.accept(
                    "By your costs", "the model puts the cheapest day to ship at " + decision.cheapestShip() + ".");
        }
    }

    private String earlier(String verb, Function<EarlierRelease, @Nullable Integer> figure) {
        List<EarlierRelease> earlier = forecast.shipping().earlier();
        IntSummaryStatistics counts = earlier.stream()
                .flatMap(each -> Stream.ofNullable(figure.apply(each)))
                .mapToInt(Integer::intValue)
                .summaryStatistics();
        if (counts.getCount() == 0) {
            return "";
        }
        String subject = earlier.size() == 1 ? earlier.get(0).release() : "The last " + earlier.size() + " releases";
        String range = counts.getMin() + (counts.getMax() == counts.getMin() ? "" : " to " + counts.getMax());
        return " " + subject + " " + verb + " " + range + ".";
    }

    /**
     * The remaining bugs as a clause that names the period they cover. A release by date gets no bugs after its ship
     * day; and where more bugs are expected before and after shipping than remain, the figure is what testing alone
     * would find.
     */
    static String remaining(DatedForecast forecast, Range remaining) {
        return Words.remaining(remaining, bugs -> remaining(forecast, remaining, bugs));
    }

    private static String remaining(DatedForecast forecast, Range remaining, String bugs) {
        Decision decision = forecast.decision();
        When<LocalDate> when = forecast.releaseDate();

        if (forecast.readiness().by() != ForecastBy.BLEND) {
            return bugs + " still to find, by " + forecast.readiness().by().title();
        }
        if (decision == null) {
            return bugs + " still to find within two years";
        }
        ShipDay day = decision.day();
        boolean noReleaseDate = when == null || when.p10() == null;
        boolean allBeforeShipping = day.date().isAfter(forecast.asOf())
                && remaining.p50() <= day.newBugs().p50();
        if (forecast.basis().byDates() && noReleaseDate && allBeforeShipping) {
            return bugs + " still to find before it ships";
        }
        Range escapes = day.escapes();
        long beforeAndAfterShipping = day.newBugs().p50() + (escapes == null ? 0 : escapes.p50());
        return remaining.p50() < beforeAndAfterShipping
                ? "testing alone would still find " + bugs
                : bugs + " still to find within two years";
    }

    private void ahead(BiConsumer<String, String> addLine) {
        // Without a leading trend, the "Long-term forecast" line already gives this figure.
        if (forecast.remaining() != null && TrendWording.leading(forecast).isPresent()) {
            addLine.accept("Remaining", remaining(forecast, forecast.remaining()) + ".");
        }
        if (forecast.releaseDate() != null) {
            addLine.accept(forecast.settles() ? "Settles" : "Ready", date(forecast.releaseDate()) + shippedCaveat());
        }
        if (forecast.openAtRelease() != null && forecast.status() == Status.CONVERGING && forecast.decision() == null) {
            String open = about(forecast.openAtRelease(), "bug") + " will be open on " + forecast.likelyDate();
            addLine.accept("Still to fix", open + ", if fixing goes on as it has.");
        }
        String coming = Words.coming(forecast.next(), days -> count((long) days, "day"));
        if (forecast.found() > 0 && TrendWording.leading(forecast).isEmpty() && !coming.isEmpty()) {
            addLine.accept(forecast.decision() == null ? "New bugs" : "If testing went on", coming + ".");
        }
        if (forecast.rareBugs() != null) {
            addLine.accept("Rare bugs", Words.rareBugs(forecast.rareBugs(), "person-hour", " person-hours in all"));
        }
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

    private String shippedCaveat() {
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

    private String reliability(TrackRecord track) {
        Decision decision = forecast.decision();
        boolean judged = decision != null && decision.verdict() != Decision.Verdict.TOO_EARLY;
        String meant = forecast.status() == Status.INSUFFICIENT_DATA && !judged
                ? "not at all, with so few bugs."
                : Words.RANGES;
        Calibration replayed = forecast.calibration();
        if (replayed.checked() > 0) {
            meant += " Replayed on this project's past, " + replayed.held() + " of "
                    + count(replayed.checked(), "four-week range") + " held.";
        }
        int due = track.ranges().size();
        if (due == 1) {
            return meant + " The one published range that has come due " + (track.held() == 1 ? "held." : "missed.");
        }
        return due == 0
                ? meant
                : meant + " Of the last " + due + " published for this release, " + track.held() + " held.";
    }

    private String changes(PastForecast previous) {
        List<String> changes = new ArrayList<>();
        Decision decision = forecast.decision();
        PastForecast.Call call = previous.call();
        if (decision != null && call != null) {
            LocalDate day = decision.day().date();
            if (call.verdict() != decision.verdict()) {
                changes.add("the verdict was " + call.verdict().word());
            }
            if (call.date().isAfter(forecast.asOf())
                    && day.isAfter(forecast.asOf())
                    && !call.date().equals(day)) {
                changes.add("the ship day " + moved(call.date(), day));
            }
        }
        long more = forecast.found() - previous.found();
        String why = " counted, through a rejection, a move to another version or a change of filter";
        if (more < 0) {
            changes.add(count(-more, "fewer bug") + why);
        } else {
            changes.add(more == 0 ? "no new bugs" : count(more, "new bug"));
        }
        Range before = previous.remaining();
        Range now = forecast.remaining();
        boolean shown = decision == null && TrendWording.leading(forecast).isEmpty();
        if (shown && before != null && now != null && before.p50() != now.p50()) {
            changes.add("bugs still to find went from " + before.p50() + " to " + now.p50());
        }
        LocalDate was = decision == null ? previous.date() : null;
        LocalDate is = forecast.likelyDate();

        if (!previous.rule().equals(PastForecast.of(forecast).rule())) {
            changes.add("the release rule was changed, so the dates cannot be compared");
        } else if (was != null && is != null && forecast.status() != Status.READY) {
            changes.add("the date " + (was.equals(is) ? "is unchanged" : moved(was, is)));
        } else if (was != null && is == null) {
            changes.add("the date, which was " + was + ", is no longer in sight");
        }
        if (!previous.status().equals(forecast.status().word())) {
            changes.add("the status was " + previous.statusWithChance());
        }
        return String.join("; ", changes) + ".";
    }

    private static String moved(LocalDate from, LocalDate to) {
        long days = ChronoUnit.DAYS.between(from, to);
        return "moved " + count(Math.abs(days), "day") + (days > 0 ? " later" : " earlier");
    }
}
