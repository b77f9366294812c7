package dev.bugcast.report;

import dev.bugcast.config.Settings;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A forecast with everything that its reports need.
 *
 * @param settings those that it was made under
 * @param past the release's earlier nightly forecasts, oldest first
 */
public record ReleaseReport(
        DatedForecast forecast,
        ProjectView project,
        Settings settings,
        Provenance provenance,
        List<PastForecast> past) {

    public ReleaseReport withPast(List<PastForecast> other) {
        return new ReleaseReport(forecast, project, settings, provenance, other);
    }

    /** The open bugs that break a limit today, worst first. */
    public List<OpenBugs.Blocking> blocking() {
        Decision decision = forecast.decision();
        return decision == null ? List.of() : OpenBugsWording.overTheLimit(decision);
    }

    public Optional<String> page(String key) {
        return provenance.page(key);
    }

    /** The {@link #blocking} bugs, each with its severity, its age and why it counts. */
    public List<String> blockingInWords() {
        return blocking().stream().map(OpenBugsWording::describe).toList();
    }

    public ReleaseView release() {
        return project.release(forecast.release());
    }

    /** The earlier forecasts, followed by this one. */
    public List<PastForecast> nights() {
        return Stream.concat(past.stream(), Stream.of(PastForecast.of(forecast)))
                .toList();
    }

    public TrackRecord trackRecord() {
        return TrackRecord.of(
                past.stream()
                        .flatMap(night -> Stream.ofNullable(night.fourWeeks())
                                .map(range -> new TrackRecord.Said(night.asOf(), range)))
                        .toList(),
                release());
    }

    public Summary summary() {
        return summary(lastNight());
    }

    /** The summary for the HTML report, which adds how version names and severities were interpreted. */
    public Summary inFull() {
        List<Summary.Line> more = new ArrayList<>();
        WorkWording.whyNoLine(forecast).ifPresent(more::add);
        if (forecast.release() != null && !forecast.basis().byDates()) {
            more.add(new Summary.Line("Releases", StringUtils.uncapitalize(BasisWording.of(forecast.basis()))));
        }
        more.addAll(BasisWording.assumptions(
                project, Stream.ofNullable(forecast.release()).toList()));
        BasisWording.scale(project).ifPresent(text -> more.add(new Summary.Line("Severities", text)));
        return with(lastNight(), more.stream());
    }

    private Summary with(@Nullable PastForecast previous, Stream<Summary.Line> more) {
        return new DatedWording(this)
                .summary(Stream.concat(new DetailsWording(forecast).lines(trackRecord(), previous).stream(), more)
                        .toList());
    }

    /** The date of a version that should have shipped by now. An assumed one makes nothing overdue. */
    public Optional<LocalDate> overdueSince() {
        return versionDate().filter(day -> forecast.decision() != null && day.isBefore(forecast.asOf()));
    }

    /** The date that the team has given its version, whether or not it has passed. */
    public Optional<LocalDate> versionDate() {
        return Optional.ofNullable(forecast.release())
                .flatMap(project.calendar()::date)
                .filter(day -> project.dateReleases()
                        .flatMap(DateReleases::assumed)
                        .filter(assumed -> assumed.release().equals(forecast.release()))
                        .isEmpty());
    }

    /** The escapes that the last verdict expected. */
    public Optional<Range> lastForecastEscapes() {
        return past.stream()
                .flatMap(night -> Stream.ofNullable(night.call()))
                .reduce((older, newer) -> newer)
                .map(PastForecast.Call::escapes);
    }

    private @Nullable PastForecast lastNight() {
        return past.isEmpty() ? null : past.get(past.size() - 1);
    }

    /** The summary, with the changes since a given night. */
    public Summary summary(@Nullable PastForecast previous) {
        return with(previous, ChoicesWording.components(forecast).stream());
    }

    /** The summary for a comment, which leaves out the bugs by component. */
    public Summary brief(@Nullable PastForecast previous) {
        return with(previous, Stream.empty());
    }

    /** The criterion whose open bugs are to be fixed, where there is one. */
    public Optional<Decision.Check> toFix() {
        return Stream.ofNullable(forecast.decision())
                .flatMap(decision -> Stream.concat(decision.obstacles().stream(), decision.criteria().stream()))
                .filter(check -> check.toFix() > 0 && check.rule().limitsOpenBugs())
                .findFirst();
    }
}
