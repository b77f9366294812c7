package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.effort.Covariates;
import dev.bugcast.files.series.SeriesRelease;
import dev.bugcast.fit.Allocation;
import dev.bugcast.fit.CovariateModels;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.fit.SuccessiveReleases;
import dev.bugcast.report.FitSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code fit}'s {@code --covariates} and {@code --budget}. */
final class CovariateOptions {
    @Option(names = "--covariates", paramLabel = "A,B", split = ",", hideParamSyntax = true)
    private List<String> names = new ArrayList<>();

    @Option(names = "--budget", paramLabel = "X")
    private @Nullable String budget;

    /** The ids of the covariate models to fit, out of {@code asked}. An empty {@code asked} stands for all. */
    List<String> models(List<String> asked, List<SeriesRelease> releases) {
        boolean given = !names.isEmpty() || budget != null;
        List<String> named =
                asked.stream().filter(CovariateModels.ids()::contains).toList();
        if (given && !asked.isEmpty() && named.isEmpty()) {
            throw new BadInputException("--covariates and --budget need a model that uses them: "
                    + String.join(", ", CovariateModels.ids()) + ".");
        }
        if (releases.size() > 1) {
            if (given || !named.isEmpty()) {
                throw new BadInputException("Covariates are fitted to one release. Choose it with --release.");
            }
            return List.of();
        }
        Covariates found = releases.get(0).covariates();
        return asked.isEmpty()
                        && (given || (found.expected() && !found.columns().isEmpty()))
                ? CovariateModels.ids()
                : named;
    }

    /** Adds the covariate models to the others' ranking. */
    FitSheet sheet(
            Fitter fitter,
            SeriesRelease release,
            List<String> ids,
            @Nullable Method method,
            FitSheet others,
            Consumer<String> say) {
        Covariates found = release.covariates();
        Covariates used = names.isEmpty() ? (found.expected() ? found : Covariates.NONE) : found.only(names);
        used.unreadable()
                .forEach((name, reason) ->
                        say.accept("One column is left out of the covariates. " + reason.replaceAll("\\p{Cc}", " ")));
        CovariateModels models = new CovariateModels(fitter, release.series(), used);
        List<FitResult> own = names.isEmpty() ? models.onSubsets(ids, method) : models.onAll(ids, method);
        Allocation allocation = budget == null
                ? null
                : models.allocate(Typed.positive("--budget", budget), own)
                        .orElseThrow(() ->
                                new BadInputException("--budget needs a model that could be fitted on a covariate. "
                                        + "Name the columns with --covariates."));
        List<FitResult> all = Stream.concat(others.parts().stream().map(SuccessiveReleases.Part::outcome), own.stream())
                .sorted(Fitter.BEST_FIRST)
                .toList();
        return FitSheet.of(others.release(), others.process(), others.data(), all)
                .with(new FitSheet.Extras(Map.of(), allocation, null));
    }
}
