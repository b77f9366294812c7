package dev.bugcast.forecast;

import dev.bugcast.Spelling;
import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.forecast.predict.LearnedWeights;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Replays the two advanced models on a release's last past days, beside what the blend said then. */
final class ModelRecord {
    /** Kept small, since each replay fits two models. */
    private static final int MAX_REPLAYS = 4;

    private static final int HORIZON_DAYS = 28;
    private static final int PACE_DAYS = 14;

    private ModelRecord() {}

    static List<Models.PastMonth> of(DatedRules rules) {
        ReleaseView release = rules.release().release().view();
        return new LazyList<>(() -> {
            Set<WorkDay> records = release.workDays();
            return rules
                    .prediction()
                    .record()
                    .lastMonths(rules.release().release(), MAX_REPLAYS, LearnedWeights.CORRECTION)
                    .entrySet()
                    .parallelStream()
                    .map(forecasts -> replay(
                            release,
                            records,
                            rules.pause(),
                            LocalDate.ofEpochDay(forecasts.getKey()),
                            forecasts.getValue()))
                    .toList();
        });
    }

    private static Models.PastMonth replay(
            ReleaseView release, Set<WorkDay> records, TimePause.Fixed pause, LocalDate day, long byTheBlend) {
        List<Bug> bugs =
                release.bugs().stream().filter(bug -> !bug.filed().isAfter(day)).toList();
        Set<WorkDay> known =
                records.stream().filter(work -> !work.day().isAfter(day)).collect(Collectors.toSet());
        DailySeries days = DailySeries.of(bugs, known, pause, day);
        double pace = IntStream.range(Math.max(0, days.length() - PACE_DAYS), days.length())
                .map(days::effortOn)
                .average()
                .orElseThrow();
        Map<ForecastBy, Long> forecasts = new EnumMap<>(Map.of(ForecastBy.BLEND, byTheBlend));
        for (ForecastBy model : List.of(ForecastBy.ADVANCED_OHBA, ForecastBy.ADVANCED_GOEL)) {
            // A model that does not apply gives NaN, which rounds to no bugs.
            forecasts.put(
                    model,
                    Math.round(PaperFits.project(Spelling.word(model), PaperFits.series(days))
                            .furtherBugs()
                            .applyAsDouble(pace * HORIZON_DAYS)));
        }
        return new Models.PastMonth(day, forecasts, release.filedBetween(day, day.plusDays(HORIZON_DAYS)));
    }
}
