package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.cli.options.SourceOptions;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.files.series.SeriesRelease;
import dev.bugcast.fit.CovariateModels;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.fit.SuccessiveReleases;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.PauseFit;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.model.GivenValues;
import dev.bugcast.report.FitSheet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit")
final class FitCommand extends Subcommand implements Runnable {
    /** What is counted on dated bugs: bugs by the day that they were filed, or fixed. */
    enum Counted {
        DETECTION,
        CORRECTION
    }

    static final class ModelIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(Fitter.BASIC.ids().stream(), CovariateModels.ids().stream())
                    .iterator();
        }
    }

    @Option(
            names = "--model",
            paramLabel = "ID|all",
            split = ",",
            hideParamSyntax = true,
            completionCandidates = ModelIds.class)
    private List<String> models = new ArrayList<>();

    @Option(names = "--method", paramLabel = "mle|least-squares")
    private @Nullable Method method;

    @Option(names = "--mission", paramLabel = "LENGTH")
    private @Nullable String mission;

    @Option(names = "--successive")
    private boolean successive;

    @Option(names = "--process", paramLabel = "detection|correction")
    private @Nullable Counted process;

    @Option(names = "--gamma", paramLabel = "X")
    private double gamma = GivenValues.DEFAULT.gamma();

    @Option(names = "--eta", paramLabel = "X")
    private @Nullable Double eta;

    @Option(names = "--new-code-at", paramLabel = "X")
    private @Nullable String newCodeAt;

    @Option(names = "--forgetting", paramLabel = "X")
    private double forgetting = GivenValues.DEFAULT.forgetting();

    @Mixin
    private SourceOptions source;

    @Mixin
    private CovariateOptions covariates;

    @Mixin
    private FitOutput output;

    @Override
    public void run() {
        output.check();
        Subject subject = source.load(terminal());
        output.give(
                terminal(),
                subject,
                subject instanceof Subject.Dated dated ? fit(dated) : fit((Subject.Counts) subject));
    }

    private List<FitSheet> fit(Subject.Counts subject) {
        return sheets(subject.untilAsOf(), null, newCodeAt == null ? null : Typed.positive("--new-code-at", newCodeAt));
    }

    private List<FitSheet> fit(Subject.Dated subject) {
        sayWarnings(subject);
        List<Optional<String>> names = successive ? subject.largeReleases() : subject.namedOrWhole();
        List<Counted> usual = names.size() > 1 ? List.of(Counted.values()) : List.of(Counted.DETECTION);
        boolean calendar = subject.view().issues().stream()
                .allMatch(issue -> issue.reporter() == null && issue.activity().isEmpty());
        if (calendar) {
            terminal().say("The bugs name nobody, so there is no effort to measure. The axis is calendar days.");
        }
        List<FitSheet> sheets = new ArrayList<>();
        for (Counted counted : process == null ? usual : List.of(process)) {
            List<SeriesRelease> releases = new ArrayList<>();
            Double change = null;
            for (Optional<String> name : names) {
                ReleaseView release = subject.view().release(name.orElse(null));
                TimePause.Fixed pause = PauseFit.resolve(subject.settings().timePause(), release);
                DailySeries days = counted == Counted.DETECTION
                        ? DailySeries.of(release, pause)
                        : DailySeries.ofCorrections(release, pause);
                releases.add(new SeriesRelease(
                        release.name(),
                        calendar ? inDays(PaperFits.series(days)) : PaperFits.series(days),
                        Covariates.NONE));
                change = newCodeAt == null ? null : effortAt(newCodeAt, days, calendar);
            }
            sheets.addAll(sheets(releases, Spelling.word(counted), change));
        }
        return sheets;
    }

    private static Series inDays(Series series) {
        return new Series(
                series.rows().stream()
                        .map(row -> new Series.Row(row.time(), row.time(), row.bugs()))
                        .toList(),
                Series.Axes.TIME,
                false);
    }

    private static double effortAt(String dateOrEffort, DailySeries days, boolean calendar) {
        if (!dateOrEffort.matches("\\d{4}-\\d\\d-\\d\\d")) {
            return Typed.positive("--new-code-at", dateOrEffort);
        }
        LocalDate date = Typed.date("--new-code-at", dateOrEffort);
        return IntStream.range(0, days.length())
                .filter(day -> days.date(day).isBefore(date))
                .map(day -> calendar ? 1 : days.effortOn(day))
                .sum();
    }

    private List<FitSheet> sheets(List<SeriesRelease> releases, @Nullable String counted, @Nullable Double change) {
        if (change != null && releases.size() > 1) {
            throw new BadInputException("--new-code-at is one release's. Choose it with --release.");
        }
        Fitter fitter = new Fitter(
                new GivenValues(gamma, requireNonNullElse(eta, 1 - gamma), change, forgetting),
                mission == null ? null : Typed.positive("--mission", mission),
                true);
        List<String> asked =
                models.contains("all") ? List.of() : models.stream().distinct().toList();
        List<String> cox = covariates.models(asked, releases);
        List<String> ids = asked.isEmpty()
                ? fitter.ids()
                : asked.stream().filter(id -> !cox.contains(id)).toList();
        if (releases.size() == 1) {
            SeriesRelease only = releases.get(0);
            FitSheet sheet =
                    FitSheet.of(only.name(), counted, only.series(), fitter.ranked(ids, only.series(), method));
            return List.of(output.judged(
                    cox.isEmpty() ? sheet : covariates.sheet(fitter, only, cox, method, sheet, terminal()::say),
                    fitter,
                    only.covariates()));
        }
        List<List<SuccessiveReleases.Part>> parts = SuccessiveReleases.ranked(
                fitter, ids, releases.stream().map(SeriesRelease::series).toList(), method);
        return IntStream.range(0, releases.size())
                .mapToObj(i -> new FitSheet(
                        releases.get(i).name(),
                        counted,
                        releases.get(i).series(),
                        true,
                        parts.get(i),
                        FitSheet.Extras.NONE))
                .map(sheet -> output.judged(sheet, fitter, Covariates.NONE))
                .toList();
    }
}
