package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.fit.Outcome;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.history.ReleaseView;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The papers' own fits, which every forecast shows beside its headline. */
public record PaperFits(Series data, List<Outcome> outcomes) {
    static final String ADVANCED_OHBA = "advanced-ohba";

    /** Beyond this many days, a step of the series is a week. */
    private static final int DAILY_STEPS = 120;

    /** Goel-Okumoto by maximum likelihood, with the quiet stretch as censoring, is the advanced Goel model. */
    static PaperFits of(Series data, List<String> extra) {
        return new PaperFits(data, extra.isEmpty() ? new LazyList<>(() -> fits(data, extra)) : fits(data, extra));
    }

    private static List<Outcome> fits(Series data, List<String> extra) {
        Map<String, Outcome> fits = new LinkedHashMap<>();
        fits.put(ADVANCED_OHBA, Fitter.BASIC.fit(ADVANCED_OHBA, data, Method.LEAST_SQUARES));
        fits.put("ohba", Fitter.BASIC.fit("ohba", data, Method.LEAST_SQUARES));
        fits.put("goel-okumoto", Fitter.BASIC.fit("goel-okumoto", data, Method.MLE));
        extra.forEach(id -> fits.computeIfAbsent(id, unused -> Fitter.BASIC.fit(id, data, null)));
        return List.copyOf(fits.values());
    }

    /** A release's days as the series that models are fitted to. */
    public static Series series(DailySeries days) {
        return days.cumulative(days.length() > DAILY_STEPS ? 7 : 1);
    }

    /** For {@code auto}, the value under which the advanced Ohba model has the least squared error; the default in a tie. */
    public static TimePause.Fixed resolve(TimePause pause, ReleaseView release) {
        if (pause instanceof TimePause.Fixed fixed) {
            return fixed;
        }
        record Tried(TimePause.Fixed pause, double sse) {}
        return TimePause.CANDIDATES.parallelStream()
                .map(candidate -> {
                    Outcome outcome = Fitter.BASIC.fit(
                            ADVANCED_OHBA, series(DailySeries.of(release, candidate)), Method.LEAST_SQUARES);
                    Double sse = outcome instanceof Fit fit ? fit.statistics().sse() : null;
                    return new Tried(candidate, requireNonNullElse(sse, Double.MAX_VALUE));
                })
                .min(Comparator.comparingDouble(Tried::sse)
                        .thenComparing(tried -> !tried.pause().equals(TimePause.DEFAULT)))
                .orElseThrow()
                .pause();
    }
}
