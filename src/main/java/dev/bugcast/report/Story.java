package dev.bugcast.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.report.internal.words.BasisWording;
import dev.bugcast.report.internal.words.DatedWording;
import dev.bugcast.report.internal.words.OpenBugsWording;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A forecast with what is needed to tell it.
 *
 * @param past the release's earlier nightly forecasts, oldest first
 * @param bugPages the address of a bug's page in its tracker, up to its key or number; null for a file
 */
public record Story(
        DatedForecast forecast,
        ProjectView project,
        List<Night> past,
        @Nullable String bugPages) {
    /** With no tracker to link to. */
    public Story(DatedForecast forecast, ProjectView project, List<Night> past) {
        this(forecast, project, past, null);
    }

    /** The open bugs that break a limit today, worst first. */
    public List<OpenBugs.Blocking> blocking() {
        Decision decision = forecast.decision();
        return decision == null ? List.of() : new OpenBugsWording(decision).overTheLimit();
    }

    /** In an export from GitHub or GitLab, a bug's key is its address. */
    public Optional<String> page(String key) {
        return bugPages == null
                ? Optional.of(key).filter(text -> text.matches("https?://[\\w./:%~-]+"))
                : Optional.of(bugPages + URLEncoder.encode(StringUtils.removeStart(key, '#'), UTF_8));
    }

    /** Each with its severity, its age and why it counts. */
    public List<String> blockingInWords() {
        return blocking().stream().map(OpenBugsWording::describe).toList();
    }

    public ReleaseView release() {
        return project.release(forecast.release());
    }

    TrackRecord trackRecord() {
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

    Summary details() {
        Summary details = new DatedWording(forecast).details(trackRecord(), lastNight());
        return new Summary(
                details.title(),
                details.verdict(),
                Stream.of(
                                details.lines(),
                                BasisWording.assumptions(
                                        project,
                                        Stream.ofNullable(forecast.release()).toList()),
                                BasisWording.scale(project).map(text -> new Summary.Line("Severities", text)).stream()
                                        .toList())
                        .flatMap(List::stream)
                        .toList());
    }

    private @Nullable Night lastNight() {
        return past.isEmpty() ? null : past.get(past.size() - 1);
    }

    /** The summary, with the changes since a given night. */
    public Summary summary(@Nullable Night previous) {
        return new DatedWording(forecast).summary(trackRecord(), previous);
    }

    /** The same in about eight lines, for a comment. */
    public Summary brief(@Nullable Night previous) {
        return new DatedWording(forecast).brief(trackRecord(), previous);
    }

    /** The criterion whose open bugs are to be fixed, where there is one. */
    public Optional<Decision.Check> toFix() {
        return Stream.ofNullable(forecast.decision())
                .flatMap(decision -> Stream.concat(decision.obstacles().stream(), decision.criteria().stream()))
                .filter(check -> check.toFix() > 0 && check.rule().goal() instanceof ShipCriterion.OpenAtMost)
                .findFirst();
    }
}
