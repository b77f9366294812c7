package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastBy;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.report.Summary.Line;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Words the top part of a dated forecast's summary, for a reader who knows no statistics. {@link DetailsWording} has
 * the rest.
 */
public record DatedWording(ReleaseReport report) {
    /**
     * The word limit of the top part, above which the best-passing checks are collapsed into one line. A comment adds a
     * link and what has changed, and must stay under 140 words.
     */
    private static final int MOST_WORDS = 120;

    /**
     * The most words that the top part may have for "Your record" to be added. Otherwise that line opens the details.
     */
    private static final int MOST_WORDS_BEFORE_RECORD = 74;

    private static final int LONGEST_FILTER = 120;
    private static final String FORECAST = "Long-term forecast";

    public static String name(DatedForecast forecast) {
        return (forecast.project() + " " + requireNonNullElse(forecast.release(), "(all bugs)")).strip();
    }

    public static String title(DatedForecast forecast) {
        return name(forecast) + " on " + forecast.asOf();
    }

    static boolean warns(DatedForecast forecast, Warning.Kind kind) {
        return forecast.warnings().stream().anyMatch(warning -> warning.kind() == kind);
    }

    /** The top part, followed by the given details. */
    Summary summary(List<Line> details) {
        DatedForecast forecast = report.forecast();
        Optional<Checklist> checklist =
                Optional.ofNullable(forecast.decision()).map(decision -> new Checklist(forecast, decision));
        Summary front = checklist.map(this::decided).orElseGet(this::undecided);
        List<Line> lines = new ArrayList<>(front.lines());
        lines.addAll(ChoicesWording.whatIfs(forecast));
        int beforeRecord = lines.size();
        checklist.flatMap(Checklist::record).ifPresent(lines::add);
        int inFront = words(front) <= MOST_WORDS_BEFORE_RECORD ? lines.size() : beforeRecord;
        lines.addAll(details);
        return new Summary(front.title(), front.verdict(), List.copyOf(lines), inFront);
    }

    private Summary decided(Checklist checklist) {
        String overdue = report.overdueSince()
                .map(day -> "overdue since " + day + ", and ")
                .orElse("");
        List<CheckLine> checks = checklist.briefLines();
        OpenBugsWording open = new OpenBugsWording(checklist.decision().openBugs());
        List<Line> rest = Stream.of(
                        work(checklist.lines()),
                        open.acceptedLine(),
                        filterLine(),
                        Optional.of(ahead(report.forecast())),
                        checklist.advice(),
                        warnings())
                .flatMap(Optional::stream)
                .toList();
        List<CheckLine> worstFirst =
                checks.stream().sorted(Comparator.comparing(CheckLine::state)).toList();
        for (int shown = checks.size(); ; shown--) {
            List<CheckLine> folded = worstFirst.subList(shown, checks.size());
            List<Line> lines = new ArrayList<>();
            checks.stream().filter(check -> !folded.contains(check)).forEach(check -> lines.add(check.line()));
            if (!folded.isEmpty()) {
                String label = folded.get(0).state().mark() + " " + Words.count(folded.size(), "more check");
                lines.add(new Line(label, "see the details."));
            }
            lines.addAll(rest);
            Summary front = new Summary(checklist.title(), overdue + checklist.headline(), lines);
            if (shown == 1 || words(front) <= MOST_WORDS) {
                return front;
            }
        }
    }

    /** The line that names the active filters, without which a reader could not tell that bugs are left out. */
    private Optional<Line> filterLine() {
        String filter = report.project().gaps().filter();
        List<String> severities = report.project().rules().severities();
        List<String> limits = new ArrayList<>();
        if (filter != null) {
            limits.add("only bugs that match the jql " + StringUtils.abbreviate(filter, LONGEST_FILTER) + " were read");
        }
        if (!severities.isEmpty()) {
            limits.add("the figures count only the severities " + String.join(", ", severities));
        }
        return limits.isEmpty()
                ? Optional.empty()
                : Optional.of(new Line("Filtered", String.join(", and ", limits) + "."));
    }

    /** The line on unfinished planned work, if there is some and no criterion counts it. */
    private Optional<Line> work(List<CheckLine> checks) {
        return Optional.ofNullable(report.forecast().shipping().work())
                .filter(work -> work.unfinished() > 0
                        && checks.stream().noneMatch(check -> check.kind().equals("unfinishedAtMost")))
                .map(work -> new Line("Planned work", work.unfinished() + " unfinished, which no check counts."));
    }

    private Summary undecided() {
        DatedForecast forecast = report.forecast();
        Optional<Trend> trend = TrendWording.leading(forecast);
        String headline = Words.verdict(forecast.status(), forecast.settles(), forecast.chanceReady());
        List<Line> lines = new ArrayList<>();
        if (trend.isPresent()) {
            headline = TrendWording.sentence(trend.get());
        } else if (forecast.shipped() != null) {
            ShippedWording shipped = new ShippedWording(report, forecast.shipped());
            headline = shipped.headline();
            lines.addAll(shipped.lines());
        }
        lines.addAll(trend.isPresent() ? TrendWording.ahead(forecast) : List.of(ahead(forecast)));
        filterLine().ifPresent(lines::add);
        warnings().ifPresent(lines::add);
        return new Summary(title(forecast), headline, lines);
    }

    /**
     * The "Long-term forecast" line: the remaining bugs, the testing effort left, and the day when the release rule is
     * met.
     */
    static Line ahead(DatedForecast forecast) {
        Range remaining = forecast.remaining();
        if (remaining == null) {
            ForecastBy by = forecast.readiness().by();
            return new Line(FORECAST, by == ForecastBy.BLEND ? "too early." : by.title() + " sees no end yet.");
        }
        return new Line(
                FORECAST,
                DetailsWording.remaining(forecast, remaining) + (Words.isTooWide(remaining) ? "" : untilReady(forecast))
                        + ".");
    }

    /**
     * The clause on when the release rule will be met. A day after the ship day is left out, since it would read as a
     * day to wait for.
     */
    private static String untilReady(DatedForecast forecast) {
        LocalDate day = forecast.likelyDate();
        if (day == null || forecast.status() == Status.GROWING) {
            return "";
        }
        String reached = "; "
                + (forecast.rule() instanceof ReleaseRule.FoundShare share
                        ? Words.number(100 * share.share()) + "% found"
                        : Words.rule(forecast.rule()));
        if (day.equals(forecast.asOf())) {
            return reached + " as of " + day;
        }
        Long effort =
                forecast.effortLeft() == null ? null : forecast.effortLeft().p50();
        String after = effort == null ? "" : " after about " + Words.count(effort, "person-day");
        if (forecast.shipsBefore(day)) {
            return effort == null ? "" : reached + after + " (no need to wait)";
        }
        return reached + after + (effort == null ? " by " : ", by ") + day;
    }

    /** One line for at most two warnings that could make the answer wrong. The details have all warnings in full. */
    private Optional<Line> warnings() {
        return DetailsWording.warnings(report.forecast())
                .map(warning -> switch (warning.kind()) {
                    case SETUP -> "the settings or the data have a problem";
                    case NO_VERSIONS -> "without --versions, old bugs of earlier releases count too";
                    case WORK_REFUSED -> "planned work cannot be read";
                    case INCOMPLETE_READ -> "some data are missing";
                    case UNRANKED_SEVERITY -> "some open bugs' severity is in doubt";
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
