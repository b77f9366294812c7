package dev.bugcast.report.internal.words;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.Trend;
import dev.bugcast.forecast.Warning;
import dev.bugcast.report.Story;
import dev.bugcast.report.Summary;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Puts a dated forecast into words for someone who knows no statistics. This is the part in front, which is read in ten seconds. */
public record DatedWording(Story story) {
    /** Beyond this, the checks that matter least make way. A comment adds a link and its news, and stays under 140. */
    private static final int MOST_WORDS = 120;

    /** In a longer one, the line on the team's record opens the details. */
    private static final int ROOM_FOR_THE_RECORD = 74;

    public static String name(DatedForecast forecast) {
        return (forecast.project() + " " + requireNonNullElse(forecast.release(), "(all bugs)")).strip();
    }

    public static String title(DatedForecast forecast) {
        return name(forecast) + " on " + forecast.asOf();
    }

    static boolean warns(DatedForecast forecast, Warning.Kind kind) {
        return forecast.warnings().stream().anyMatch(warning -> warning.kind() == kind);
    }

    /** The part in front, and then the given details. */
    public Summary summary(List<Line> details) {
        DatedForecast forecast = story.forecast();
        Decision decision = forecast.decision();
        List<Line> whatIf = ChoicesWording.whatIf(forecast).stream().toList();
        Summary front = decision == null ? undecided() : decided(new Checklist(forecast, decision));
        List<Line> record = decision == null
                ? List.of()
                : new Checklist(forecast, decision).record().stream().toList();
        int inFront = front.lines().size() + whatIf.size() + (words(front) <= ROOM_FOR_THE_RECORD ? record.size() : 0);
        return new Summary(
                front.title(),
                front.verdict(),
                Stream.of(front.lines(), whatIf, record, details)
                        .flatMap(List::stream)
                        .toList(),
                inFront);
    }

    private Summary decided(Checklist checklist) {
        String headline = story.overdueSince()
                        .map(day -> "overdue since " + day + ", and ")
                        .orElse("")
                + checklist.headline();
        List<CheckLine> checks = checklist.lines();
        List<Line> rest = Stream.of(work(checks), Optional.of(ahead(story.forecast())), checklist.advice(), warnings())
                .flatMap(Optional::stream)
                .toList();
        List<CheckLine> worstFirst =
                checks.stream().sorted(Comparator.comparing(CheckLine::state)).toList();
        for (int shown = checks.size(); ; shown--) {
            List<CheckLine> folded = worstFirst.subList(shown, checks.size());
            Stream<Line> others = folded.stream()
                    .limit(1)
                    .map(worst -> new Line(
                            worst.state().mark() + " " + Words.count(folded.size(), "more check"), "see the details."));
            Summary front = new Summary(
                    checklist.title(),
                    headline,
                    Stream.of(
                                    checks.stream()
                                            .filter(check -> !folded.contains(check))
                                            .map(CheckLine::line),
                                    others,
                                    rest.stream())
                            .flatMap(lines -> lines)
                            .toList());
            if (shown == 1 || words(front) <= MOST_WORDS) {
                return front;
            }
        }
    }

    /** Where no criterion counts it. */
    private Optional<Line> work(List<CheckLine> checks) {
        return Optional.ofNullable(story.forecast().shipping().work())
                .filter(work -> work.unfinished() > 0
                        && checks.stream().noneMatch(check -> check.kind().equals("unfinishedAtMost")))
                .map(work -> new Line("Planned work", work.unfinished() + " unfinished, which no check counts."));
    }

    private Summary undecided() {
        DatedForecast forecast = story.forecast();
        String title = name(forecast) + " on " + forecast.asOf();
        Optional<Trend> trend = TrendWording.leading(forecast);
        if (trend.isPresent()) {
            return new Summary(
                    title,
                    TrendWording.sentence(trend.get()),
                    Stream.concat(TrendWording.ahead(forecast).stream(), warnings().stream())
                            .toList());
        }
        Optional<ShippedWording> shipped =
                Optional.ofNullable(forecast.shipped()).map(day -> new ShippedWording(story, day));
        return new Summary(
                title,
                shipped.map(ShippedWording::headline)
                        .orElse(Words.verdict(forecast.status(), forecast.settles(), forecast.chanceReady())),
                Stream.concat(
                                shipped.stream().flatMap(ShippedWording::lines),
                                Stream.of(Optional.of(ahead(forecast)), warnings())
                                        .flatMap(Optional::stream))
                        .toList());
    }

    /** The remaining bugs, and the release date under what it means. */
    public static Line ahead(DatedForecast forecast) {
        Range remaining = forecast.remaining();
        if (remaining == null) {
            return new Line("Long-term forecast", "too early.");
        }
        LocalDate day = forecast.status() == Status.GROWING ? null : forecast.likelyDate();
        String reached = forecast.rule() instanceof ReleaseRule.FoundShare share
                ? Words.number(100 * share.share()) + "% found"
                : Words.rule(forecast.rule());
        return new Line(
                "Long-term forecast",
                DetailsWording.remaining(forecast, remaining)
                        + (day == null
                                ? "."
                                : "; " + reached + (day.equals(forecast.asOf()) ? " as of " : " by ") + day + "."));
    }

    /** Only those that could make the answer wrong, in a few words each. The details have them all in full. */
    private Optional<Line> warnings() {
        return story.forecast().warnings().stream()
                .map(warning -> switch (warning.kind()) {
                    case SETUP -> "the settings or the data have a problem";
                    case WORK_REFUSED -> "planned work cannot be read";
                    case INCOMPLETE_READ -> "some data are missing";
                    case UNRANKED_SEVERITY, SEVERITY_NOT_COVERED -> "some open bugs' severity is in doubt";
                    case RELEASE_FIELD_CHANGED -> "bugs are now sorted into releases in another way";
                    case NOT_A_RELEASE -> "it gets no verdict";
                    default -> "";
                })
                .filter(text -> !text.isEmpty())
                .distinct()
                .limit(2)
                .reduce((one, other) -> one + ", and " + other)
                .map(text -> new Line("Mind", text + "; see the details."));
    }

    private static int words(Summary summary) {
        return StringUtils.split(summary.text()).length;
    }
}
