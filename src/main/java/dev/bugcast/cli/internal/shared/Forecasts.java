package dev.bugcast.cli.internal.shared;

import dev.bugcast.BadInputException;
import dev.bugcast.files.InputFile;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.SeriesForecaster;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.report.Story;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the forecasts that {@code forecast} and {@code backtest --cases} print, so that the two cannot differ. */
public final class Forecasts {
    private Forecasts() {}

    public static List<Story> of(
            Subject.Dated subject, List<String> horizons, ShipQuestion question, ReplayCache replays) {
        Forecaster forecaster = new Forecaster(subject.view(), replays);
        ForecastOptions options =
                subject.settings().forecastOptions(Typed.days(horizons)).asking(question);
        return subject.namedOrWhole().stream()
                .map(release -> new Story(
                        forecaster.forecast(release.orElse(null), options).withWarnings(subject.warnings()),
                        subject.view(),
                        List.of(),
                        subject.bugPages(),
                        subject.titles()))
                .toList();
    }

    /** Of several releases in a file, the last is the one under test. */
    public static SeriesForecast of(Subject.Counts subject, List<String> horizons, @Nullable String targetRate) {
        ReleaseRule rule = targetRate == null
                ? subject.settings().releaseWhen()
                : new ReleaseRule.FieldRate(Typed.positive("--target-rate", targetRate), 1);
        if (rule instanceof ReleaseRule.BugsPerWeekAtMost) {
            throw new BadInputException("A series has no weeks. Give a rate per unit of its axis with --target-rate.");
        }
        InputFile.Release release = subject.releases().get(subject.releases().size() - 1);
        return SeriesForecaster.forecast(
                release.name(),
                release.series(),
                subject.asOf(release.series()),
                horizons.stream().map(text -> Typed.positive("--horizon", text)).toList(),
                rule,
                subject.settings().models());
    }
}
