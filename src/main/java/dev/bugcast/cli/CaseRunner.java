package dev.bugcast.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.cli.options.SourceOptions;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.Terminal;
import dev.bugcast.config.Settings;
import dev.bugcast.files.CasesFile;
import dev.bugcast.files.CasesFile.Case;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Version;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.SeriesWording;
import dev.bugcast.report.Summary;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Forecasts each row of a cases file, reading each data file once. */
final class CaseRunner {
    private final SourceOptions source;
    private final List<String> usualHorizons;
    private final @Nullable String targetRate;
    private final boolean json;
    private final Settings settings;
    private final ZoneId zone;
    private final ReplayCache replays = new ReplayCache();
    private final Map<Path, InputFile> files = new ConcurrentHashMap<>();
    private final Map<Path, List<Version>> versions = new ConcurrentHashMap<>();

    CaseRunner(SourceOptions source, List<String> usualHorizons, @Nullable String targetRate, boolean json) {
        this.source = source;
        this.usualHorizons = usualHorizons;
        this.targetRate = targetRate;
        this.json = json;
        this.settings = source.flags.forFiles();
        this.zone = source.time.zone(ZoneOffset.UTC);
    }

    /** Prints nothing unless every row can be forecast. */
    void run(Path file, Terminal terminal) {
        List<Case> cases = CasesFile.read(file, source.reading.options(settings, zone));
        List<Issue> runs = source.tests.read(source.reading.options(settings, zone), terminal);
        List<String> lines = terminal.inParallel("Forecasting cases", cases, row -> {
            try {
                return forecast(row, runs, terminal);
            } catch (BadInputException e) {
                throw new BadInputException(row.place() + ": " + e.getMessage(), e);
            }
        });
        lines.forEach(terminal::print);
    }

    private String forecast(Case row, List<Issue> runs, Terminal terminal) {
        Instant now = terminal.now();
        InputFile file =
                files.computeIfAbsent(row.file(), path -> source.reading.read(List.of(path), settings, zone, terminal));
        Path versionsFile = row.versions() == null ? source.reading.versions : row.versions();
        List<Version> known = versionsFile == null
                ? List.of()
                : versions.computeIfAbsent(
                        versionsFile, path -> VersionsFile.read(path, source.reading.options(settings, zone)));
        Settings own = row.release() == null
                ? settings
                : settings.withFlags(Json.object(Map.of("releases", List.of(row.release()))));
        if (own.releases().size() > 1) {
            throw new BadInputException("A case is one forecast, so it takes one --release at most.");
        }
        Subject.GivenFiles given = new Subject.GivenFiles(file, List.of(row.file()), source.reading.complete, runs);
        Subject subject = Subject.of(given, known, own, zone, row.asOf() == null ? source.time.asOf : row.asOf(), now);
        List<String> horizons = row.horizons().isEmpty() ? usualHorizons : row.horizons();
        if (subject instanceof Subject.Dated dated) {
            ReleaseReport releaseReport =
                    dated.forecast(horizons, ShipQuestion.NONE, replays).get(0);
            return line(row, ForecastJson.of(releaseReport), releaseReport.summary());
        }
        SeriesForecast forecast = ((Subject.Counts) subject).forecast(horizons, targetRate);
        return line(row, ForecastJson.of(forecast), SeriesWording.summary(forecast));
    }

    private String line(Case row, ObjectNode forecast, Summary summary) {
        return json
                ? Json.write(Json.object().put("case", row.name()).setAll(forecast))
                : "[" + row.name() + "] " + summary.text();
    }
}
