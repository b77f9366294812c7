package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.forecast.predict.LazyList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The papers' own fits, which every forecast shows beside its headline. */
public record PaperFits(Series data, List<FitResult> outcomes) {
    public static final String ADVANCED_OHBA = "advanced-ohba";

    /** The id under which programs have always found advanced Goel. People are shown the other. */
    public static final String GOEL_OKUMOTO = "goel-okumoto";

    /** Beyond this many days, a step of the series is a week. */
    private static final int DAILY_STEPS = 120;

    static PaperFits of(Series data, List<String> extra) {
        return ofFits(data, project(data, extra));
    }

    static PaperFits ofFits(Series data, List<Fitter.Projected> fits) {
        return new PaperFits(
                data,
                new LazyList<>(
                        () -> fits.stream().map(Fitter.Projected::outcome).toList()));
    }

    /** The usual models and the extra ones. An id that is unknown is refused at once. */
    static List<Fitter.Projected> project(Series data, List<String> extra) {
        Supplier<List<Fitter.Projected>> fits = () -> Stream.concat(
                        Stream.of(ADVANCED_OHBA, "ohba", GOEL_OKUMOTO, Fitter.ADVANCED_GOEL), extra.stream())
                .distinct()
                .map(id -> project(id, data))
                .toList();
        return extra.isEmpty() ? new LazyList<>(fits) : fits.get();
    }

    /** The paper fits Ohba's curves by least squares. */
    static Fitter.Projected project(String id, Series data) {
        return Fitter.BASIC.project(
                id, data, id.equals(ADVANCED_OHBA) || id.equals("ohba") ? Method.LEAST_SQUARES : null);
    }

    /** A release's days as the series that models are fitted to. */
    public static Series series(DailySeries days) {
        return days.cumulative(days.length() > DAILY_STEPS ? 7 : 1);
    }

    /** With advanced Goel once, under that name. */
    public List<FitResult> shown() {
        return outcomes.stream()
                .filter(outcome -> !outcome.id().equals(GOEL_OKUMOTO))
                .toList();
    }
}
