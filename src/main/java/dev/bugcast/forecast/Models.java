package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;

import dev.bugcast.Spelling;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The papers' models beside the blend. The lists are worked out when they are first read.
 *
 * @param answers one for each of the fits, and then the blend's
 * @param automaticPause whether the Time-Pause in use is the best of {@code pauses}, and was not set
 * @param past the release's last four-week forecasts that have come due, oldest first
 */
public record Models(
        PaperFits fits, List<Answer> answers, List<PauseFit> pauses, boolean automaticPause, List<PastMonth> past) {

    /**
     * What one model says alone. A figure is null where it sees no end.
     *
     * @param effort the person-days until the release rule is met
     * @param date the day that this gives at the team's recent pace
     * @param ahead its curve from today until it levels off
     */
    public record Answer(
            String id,
            @Nullable Long remaining,
            @Nullable Long effort,
            @Nullable LocalDate date,
            List<Point> ahead) {}

    /** Cumulative bugs at cumulative person-days. */
    public record Point(double effort, double bugs) {}

    /** The bugs that each expected in the four weeks after a past day, and those that came. */
    public record PastMonth(LocalDate day, Map<ForecastBy, Long> said, long came) {}

    public Answer of(ForecastBy model) {
        return answers.stream()
                .filter(answer -> answer.id().equals(Spelling.word(model)))
                .findFirst()
                .orElseThrow();
    }

    /** By how many bugs its four-week forecasts missed, on average; empty where none has come due. */
    public OptionalLong meanMiss(ForecastBy model) {
        return past.stream()
                .mapToLong(month -> Math.abs(requireNonNull(month.said().get(model)) - month.came()))
                .average()
                .stream()
                .mapToLong(Math::round)
                .findFirst();
    }
}
