package dev.bugcast.report;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A forecast with what is needed to tell it.
 *
 * @param past the release's earlier nightly forecasts, oldest first
 */
public record Story(DatedForecast forecast, ProjectView project, List<Night> past) {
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
        return new DatedWording(forecast).details(trackRecord(), lastNight());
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
                .filter(check -> check.toFix() > 0)
                .findFirst();
    }
}
