package dev.bugcast.forecast.training;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.predict.Evidence;
import dev.bugcast.forecast.predict.FirstWeights;
import dev.bugcast.forecast.predict.Outlook;
import dev.bugcast.forecast.predict.PastOutlook;
import dev.bugcast.forecast.predict.ProjectRecord;
import dev.bugcast.forecast.predict.ReplayPlan;
import dev.bugcast.forecast.training.Example.Situation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** Turns cases into examples for each of the two stages, reading each release and day only once. */
final class Examples {
    private final Map<Day, Read> reads = new ConcurrentHashMap<>();
    private final Map<Day, List<ReplayPlan.Entry>> plans = new ConcurrentHashMap<>();

    private record Day(ReleaseLog release, int day) {}

    private record Read(Evidence evidence, int lastInformativeDay) {}

    /** For the weights of the first outlook. */
    Example first(TrainingCase source) {
        return first(source, Outlook::of);
    }

    /** For the weights of a project's flow. */
    Example flow(TrainingCase source) {
        return first(source, Outlook::ofSteadyStream);
    }

    /** For the weights of the correction, on top of given first weights. */
    List<Example> corrected(List<TrainingCase> cases, FirstWeights first) {
        Map<Day, PastOutlook> replays = new HashMap<>();
        return cases.stream()
                .map(source -> new Example(
                        source,
                        corrected(source, source.day(), first, replays),
                        corrected(source, source.day() + 7, first, replays)))
                .toList();
    }

    private Example first(TrainingCase source, BiFunction<Evidence, double[], Outlook> outlook) {
        return new Example(source, first(source, source.day(), outlook), first(source, source.day() + 7, outlook));
    }

    private Situation first(TrainingCase source, int day, BiFunction<Evidence, double[], Outlook> outlook) {
        Evidence read = read(source.project(), source.release(), day).evidence();
        return new Situation(read.signals(), sums -> outlook.apply(read, sums));
    }

    private Situation corrected(TrainingCase source, int day, FirstWeights first, Map<Day, PastOutlook> replays) {
        ProjectLog project = source.project();
        Read read = read(project, source.release(), day);
        // These are judged by all that came later, but the record reads only the horizons that were over.
        List<PastOutlook> record = plans
                .computeIfAbsent(
                        new Day(source.release(), day),
                        unused -> ReplayPlan.of(project, source.release(), read.lastInformativeDay()))
                .stream()
                .map(entry -> replays.computeIfAbsent(
                        new Day(entry.release(), entry.day()),
                        past -> PastOutlook.judged(
                                past.release(),
                                past.day(),
                                first.outlook(read(project, past.release(), past.day())
                                        .evidence()),
                                Integer.MAX_VALUE)))
                .toList();
        return new Situation(
                new ProjectRecord(record).signals(source.release(), read.lastInformativeDay()),
                first.outlook(read.evidence())::corrected);
    }

    private Read read(ProjectLog project, ReleaseLog release, int day) {
        return reads.computeIfAbsent(new Day(release, day), unused -> {
            CleanedRelease cleaned = CleanedRelease.of(project, release, day, TimePause.DEFAULT);
            return new Read(Evidence.of(cleaned), cleaned.lastInformativeDay());
        });
    }
}
