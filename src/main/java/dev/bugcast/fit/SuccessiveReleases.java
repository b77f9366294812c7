package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits releases in order, each starting with its own bugs plus those that the one before left (Shrivastava and Sharma,
 * equation 5). Own bugs are a free parameter, so the joint optimum is each release's own, unless that would need fewer
 * than no own bugs; the release is then refitted with the inherited ones as its total.
 */
public final class SuccessiveReleases {
    private SuccessiveReleases() {}

    /**
     * One release's fit, with its total split into own and inherited bugs. Both are null where this release, or the one
     * before, has no total.
     */
    public record Part(
            FitResult outcome,
            @Nullable Double ownBugs,
            @Nullable Double inheritedBugs) {}

    /** For each release, its part of each model's fit, best first. */
    public static List<List<Part>> ranked(
            Fitter fitter, List<String> ids, List<Series> releases, @Nullable Method method) {
        ids.forEach(fitter::estimator);
        List<List<Part>> byModel = ids.parallelStream()
                .map(id -> fit(fitter, id, releases, method))
                .toList();
        return IntStream.range(0, releases.size())
                .mapToObj(release -> byModel.stream()
                        .map(parts -> parts.get(release))
                        .sorted(Comparator.comparing(Part::outcome, Fitter.BEST_FIRST))
                        .toList())
                .toList();
    }

    static List<Part> fit(Fitter fitter, String id, List<Series> releases, @Nullable Method method) {
        List<Part> parts = new ArrayList<>();
        Double inherited = 0.0;
        for (Series release : releases) {
            FitResult outcome = fitter.fit(id, release, method);
            Double total = total(outcome);
            if (total != null && inherited != null && total < inherited) {
                outcome = fitter.fit(fitter.estimator(id), release, method, inherited);
                total = total(outcome);
            }
            parts.add(
                    total == null || inherited == null
                            ? new Part(outcome, null, null)
                            : new Part(outcome, Math.max(0, total - inherited), Math.min(total, inherited)));
            inherited = total != null && outcome instanceof Fit fit
                    ? Math.max(0, total - fit.fitted().get(fit.fitted().size() - 1))
                    : null;
        }
        return parts;
    }

    private static @Nullable Double total(FitResult outcome) {
        return outcome instanceof Fit fit ? fit.total() : null;
    }
}
