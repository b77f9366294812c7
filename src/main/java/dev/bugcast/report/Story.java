package dev.bugcast.report;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.util.List;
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
        return summary(past.isEmpty() ? null : past.get(past.size() - 1));
    }

    /** The summary, with the changes since a given night. */
    public Summary summary(@Nullable Night previous) {
        return new DatedWording(forecast).summary(trackRecord(), previous);
    }
}
