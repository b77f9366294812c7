package dev.bugcast.cli.options;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.effort.Series;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.files.series.SeriesRelease;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.SeriesForecaster;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Standings;
import dev.bugcast.history.Version;
import dev.bugcast.report.Provenance;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.run.ChoiceChecks;
import dev.bugcast.run.ReleasePicks;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data that a command works on, with its settings. It makes the forecasts, so that no two commands can differ on
 * one.
 */
public sealed interface Subject {

    /** Dated bugs, from an export or from the store. */
    record Dated(ProjectView view, Settings settings, List<Warning> warnings, Provenance provenance)
            implements Subject {
        public List<ReleaseReport> forecast(List<String> horizons, ShipQuestion question, ReplayCache replays) {
            Forecaster forecaster = new Forecaster(view, replays);
            ForecastOptions options =
                    settings.forecastOptions(Typed.days(horizons)).asking(question);
            return namedOrWhole().stream()
                    .map(release ->
                            forecaster.forecast(release.orElse(null), options).withWarnings(warnings))
                    .map(forecast -> forecast.withWarnings(missingVersions(forecast)))
                    .map(forecast -> new ReleaseReport(forecast, view, settings, provenance, List.of()))
                    .toList();
        }

        /** With no ship days, no open bug can be told to have shipped before, so every old one holds the release. */
        private List<Warning> missingVersions(DatedForecast forecast) {
            Decision decision = forecast.decision();
            if (decision == null
                    || decision.verdict() == Decision.Verdict.SHIP
                    || !(provenance instanceof Provenance.Export)
                    || !view.shipDates().isEmpty()) {
                return List.of();
            }
            long old = decision.openBugs().blocking().stream()
                    .filter(bug -> bug.why() == OpenBugs.Why.UNPLANNED && bug.daysOpen() > Standings.MIN_KNOWN_AGE_DAYS)
                    .count();
            return old == 0
                    ? List.of()
                    : List.of(new Warning(
                            Warning.Kind.NO_VERSIONS,
                            "Nothing says which versions have shipped, so old bugs that earlier"
                                    + " releases shipped with hold this one too (up to "
                                    + old + " here)." + " Add --versions with a file of what this prints: "
                                    + VersionsFile.GIT_COMMAND));
        }

        /** Throws for a misspelt severity, and warns of an unused one. */
        Dated checked() {
            ChoiceChecks.checkCriteria(view, settings);
            List<Warning> all = new ArrayList<>(warnings);
            all.addAll(ChoiceChecks.checkSeverities(view));
            return new Dated(view, settings, all, provenance);
        }

        public Dated with(ProjectView other) {
            return new Dated(other, settings, warnings, provenance);
        }

        public Dated about(List<String> releases) {
            return new Dated(view, settings.withFlags(Json.object(Map.of("releases", releases))), warnings, provenance);
        }

        public Dated underTest() {
            if (!settings.releases().isEmpty() || !(provenance instanceof Provenance.Tracked)) {
                return this;
            }
            List<String> live = ReleasePicks.underTest(view);
            List<String> unshipped = live.stream()
                    .filter(name -> !view.release(name).isReleased())
                    .toList();
            return about(unshipped.isEmpty() ? live : unshipped);
        }

        /** The releases that the settings name, in the project's spelling. */
        public List<String> namedReleases() {
            return settings.releases().stream().map(view::releaseNamed).toList();
        }

        /** Those, or else the release under test where releases go by dates, or else the whole project. */
        public List<Optional<String>> namedOrWhole() {
            return settings.releases().isEmpty()
                    ? List.of(view.dateReleases().map(dates -> dates.underTest().get(0)))
                    : namedReleases().stream().map(Optional::of).toList();
        }

        /**
         * Every release with enough bugs, in the order in which they got most of them. Where none has, as {@link
         * #namedOrWhole}.
         */
        public List<Optional<String>> largeReleases() {
            List<Optional<String>> large = view.releaseNames().stream()
                    .map(view::release)
                    .filter(release -> release.bugs().size() >= ProjectView.FEWEST_BUGS)
                    .sorted(Comparator.comparing(release ->
                            release.bugs().get(release.bugs().size() / 2).filed()))
                    .map(release -> Optional.ofNullable(release.name()))
                    .toList();
            return large.isEmpty() ? namedOrWhole() : large;
        }
    }

    /** The chosen releases of a series file, whole. */
    record Counts(
            List<SeriesRelease> releases,
            Settings settings,
            @Nullable Double asOf) implements Subject {
        /** Of several releases in a file, the last is the one under test. */
        public SeriesForecast forecast(List<String> horizons, @Nullable String targetRate) {
            ReleaseRule rule = targetRate == null
                    ? settings.releaseWhen()
                    : new ReleaseRule.FieldRate(Typed.positive("--target-rate", targetRate), 1);
            if (rule instanceof ReleaseRule.BugsPerWeekAtMost) {
                throw new BadInputException(
                        "A series has no weeks. Give a rate per unit of its axis with --target-rate.");
            }
            SeriesRelease last = releases.get(releases.size() - 1);
            List<Double> lengths = horizons.stream()
                    .map(text -> Typed.positive("--horizon", text))
                    .toList();
            return SeriesForecaster.forecast(
                    last.name(), last.series(), asOf(last.series()), lengths, rule, settings.models());
        }

        /** Each release without its rows after {@code --as-of}. */
        public List<SeriesRelease> untilAsOf() {
            return releases.stream()
                    .map(release -> new SeriesRelease(
                            release.name(), release.series().until(asOf(release.series())), release.covariates()))
                    .toList();
        }

        private double asOf(Series series) {
            return requireNonNullElse(asOf, series.end());
        }
    }

    /**
     * What the files on the command line hold.
     *
     * @param vouchedFor whether the user has said that they are whole
     * @param testRuns those of {@code --tests}
     */
    record GivenFiles(InputFile content, List<Path> files, boolean vouchedFor, List<Issue> testRuns) {}

    static Subject of(
            GivenFiles given,
            List<Version> versions,
            Settings settings,
            ZoneId zone,
            @Nullable String asOf,
            Instant now) {
        InputFile file = given.content();
        if (file instanceof InputFile.Export export) {
            ProjectHistory history = export.history(versions);
            LocalDate day = asOf == null ? lastDay(history, zone, now) : Typed.date("--as-of", asOf);
            ProjectHistory doubted = asOf == null
                    ? history.withDoubts(
                            futureDates(history, zone, now).stream().toList())
                    : history;
            // The runs set neither the day nor the age of the data, or they would make a stale export look clean.
            ProjectView view =
                    new ProjectView(doubted.withTestRuns(given.testRuns()), settings.countingRules(zone), day, now);
            Instant end = day.plusDays(1).atStartOfDay(zone).toInstant();
            Provenance provenance = new Provenance.Export(
                    given.files(), history.lastRecordBefore(end).orElse(end), given.vouchedFor(), export.titles());
            List<Warning> warnings = warnings(export, settings);
            if (asOf == null) {
                laterRuns(given.testRuns(), day, zone, now).ifPresent(warnings::add);
            }
            return new Dated(view, settings, warnings, provenance).checked();
        }
        if (!given.testRuns().isEmpty()) {
            throw new BadInputException("A series file brings its own effort, so --tests does not apply.");
        }
        if (!settings.severities().isEmpty()) {
            throw new BadInputException("A series file has no severities, so --severity does not apply.");
        }
        List<SeriesRelease> all = ((InputFile.SeriesFile) file).releases();
        List<String> names = all.stream()
                .flatMap(release -> Stream.ofNullable(release.name()))
                .toList();
        List<SeriesRelease> chosen = settings.releases().stream()
                .map(name -> all.stream()
                        .filter(release -> name.equalsIgnoreCase(release.name()))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "The file has no release \"" + name + "\"." + Spelling.suggest(name, names))))
                .toList();
        return new Counts(
                chosen.isEmpty() ? all : chosen, settings, asOf == null ? null : Typed.positive("--as-of", asOf));
    }

    /** A date in the future is a slip or a misreading, and must not become the day of the forecast. */
    private static LocalDate lastDay(ProjectHistory history, ZoneId zone, Instant now) {
        return LocalDate.ofInstant(
                history.lastRecordBy(endOfToday(now))
                        .orElseThrow(() -> new BadInputException(
                                futureDates(history, zone, now).orElseThrow().inFull())),
                zone);
    }

    private static Optional<Doubt> futureDates(ProjectHistory history, ZoneId zone, Instant now) {
        return history.lastRecord()
                .filter(endOfToday(now)::isBefore)
                .map(last -> new Doubt(
                        Doubt.Kind.FUTURE_DATES,
                        "the file has dates in the future, up to " + LocalDate.ofInstant(last, zone)
                                + ", and what they say is left out",
                        "Check them, and --date-order. If they are meant, name the day with --as-of."));
    }

    /** A day's grace covers any zone. */
    private static Instant endOfToday(Instant now) {
        return now.plus(Duration.ofDays(1));
    }

    private static Optional<Warning> laterRuns(List<Issue> runs, LocalDate day, ZoneId zone, Instant now) {
        return runs.stream()
                .map(Issue::created)
                .filter(endOfToday(now)::isAfter)
                .max(Comparator.naturalOrder())
                .map(last -> LocalDate.ofInstant(last, zone))
                .filter(day::isBefore)
                .map(last -> new Warning(
                        Warning.Kind.SETUP,
                        "The test runs go on until " + last + ", but the export's last record is of " + day
                                + ". If the export is up to date, add --as-of " + last + " to count them all."));
    }

    private static List<Warning> warnings(InputFile.Export export, Settings settings) {
        List<Warning> warnings = new ArrayList<>();
        if (export.issues().stream().noneMatch(issue -> issue.role() == Issue.Role.BUG)) {
            String types = export.issues().stream()
                    .map(Issue::type)
                    .distinct()
                    .sorted()
                    .limit(12)
                    .collect(Collectors.joining(", "));
            warnings.add(new Warning(
                    Warning.Kind.SETUP,
                    "No issue has " + settings.bugTypes().inWords() + ". The file has " + types
                            + ". Name the right one with --set issueTypes=NAME."));
        }

        List<String> projects = export.byProject().keySet().stream()
                .filter(key -> !key.isEmpty())
                .toList();
        if (projects.size() > 1) {
            warnings.add(new Warning(
                    Warning.Kind.SETUP,
                    "The export mixes the projects " + String.join(", ", projects)
                            + ", which are counted as one. Choose one with --project."));
        }
        return warnings;
    }
}
