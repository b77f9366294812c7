package dev.bugcast.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.ForecastJson;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Warm timings of single fits and of one whole forecast. Run by {@code bench/run}. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class SpeedBenchmark {
    public static void main(String[] args) throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(SpeedBenchmark.class.getSimpleName())
                        .jvmArgsAppend("-Ddata=" + args[0])
                        .build())
                .run();
    }

    private static Path data(String file) {
        return Path.of(System.getProperty("data"), "data", file);
    }

    @State(Scope.Benchmark)
    public static class OneFit {
        @Param({
            "tohma weibull MLE",
            "tohma ohba MLE",
            "tohma log-logistic MLE",
            "tohma gamma MLE",
            "tandem-1 advanced-ohba LEAST_SQUARES"
        })
        public String what;

        String[] words;
        Series series;

        @Setup
        public void read() {
            words = what.split(" ");
            series = ((InputFile.SeriesFile)
                            InputFile.read(List.of(data("series/" + words[0] + ".csv")), Fixtures.PLAIN_FILE, false))
                    .releases()
                    .get(0)
                    .series();
        }
    }

    @State(Scope.Benchmark)
    public static class Hive {
        @Param({"7", "auto"})
        public String timePause;

        ProjectHistory history;

        @Setup
        public void read() {
            history = ((InputFile.Export) InputFile.read(List.of(data("tracker/HIVE.csv")), Fixtures.PLAIN_FILE, false))
                    .history(VersionsFile.read(data("tracker/HIVE.versions.csv"), Fixtures.PLAIN_FILE));
        }
    }

    @Benchmark
    public FitResult fit(OneFit state) {
        return Fitter.BASIC.fit(state.words[1], state.series, Method.valueOf(state.words[2]));
    }

    /** On two slow cores, Java goes on compiling this for half a minute. */
    @Benchmark
    @Warmup(iterations = 30, time = 1)
    @Measurement(iterations = 15, time = 1)
    public JsonNode forecast(Hive state) {
        ForecastOptions options = new ForecastOptions(
                TimePause.parse(state.timePause), ReleaseRule.DEFAULT, 8, List.of(28, 91), List.of());
        return ForecastJson.of(Forecaster.forecast(
                new ProjectView(state.history, Fixtures.BY_VERSIONS, LocalDate.of(2014, 6, 1)), "0.13.0", options));
    }
}
