package dev.bugcast.report;

import dev.bugcast.Spelling;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastBy;
import dev.bugcast.forecast.Models;
import dev.bugcast.forecast.PauseFit;
import dev.bugcast.forecast.Status;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The two advanced models and the blend side by side, and the choice of the Time-Pause. */
public record ModelsWording(DatedForecast forecast) {
    private static final List<ForecastBy> ORDER =
            List.of(ForecastBy.ADVANCED_OHBA, ForecastBy.ADVANCED_GOEL, ForecastBy.BLEND);
    public static final List<String> LABELS =
            ORDER.stream().map(ModelsWording::label).toList();

    private static final String NO_END = "no end in sight";

    /** One model's answer, as the cells of a table. */
    public record Row(String model, boolean chosen, String remaining, String effort, String date, String miss) {}

    /** One Time-Pause, as the cells of a table. */
    public record PauseRow(String pause, boolean chosen, long personDays, String error, String total) {}

    /** A row for each model; none when there are too few bugs. */
    public List<Row> rows() {
        return models().map(model -> {
                    Models.Answer answer = forecast.models().of(model);
                    OptionalLong miss = forecast.models().meanMiss(model);
                    return new Row(
                            StringUtils.capitalize(model.title()),
                            model == forecast.readiness().by(),
                            Objects.toString(answer.remaining(), withoutATotal(model)),
                            Objects.toString(answer.effort(), "-"),
                            Objects.toString(answer.date(), "-"),
                            miss.isPresent() ? Words.count(miss.getAsLong(), "bug") : "-");
                })
                .toList();
    }

    List<Summary.Line> lines() {
        if (forecast.status() == Status.INSUFFICIENT_DATA) {
            return List.of(new Summary.Line("Models", "there is too little to fit advanced Ohba or advanced Goel."));
        }
        return models().map(model -> new Summary.Line(label(model), answer(model) + record(model)))
                .toList();
    }

    private static String label(ForecastBy model) {
        return "By " + model.title();
    }

    private Stream<ForecastBy> models() {
        return ORDER.stream().filter(model -> forecast.status() != Status.INSUFFICIENT_DATA);
    }

    private String answer(ForecastBy model) {
        Models.Answer answer = forecast.models().of(model);
        String bugs =
                answer.remaining() == null ? withoutATotal(model) : Words.count(answer.remaining(), "bug") + " left";
        if (forecast.asOf().equals(answer.date())) {
            return bugs + ", and the release rule is met.";
        }
        String effort = answer.effort() == null ? "" : ", " + Words.count(answer.effort(), "more person-day");
        String until = effort.isEmpty() ? "" : ", which would take over two years";
        if (answer.date() != null) {
            until = ", until " + answer.date();
        }
        return bugs + effort + until + ".";
    }

    private String withoutATotal(ForecastBy model) {
        boolean fitted = forecast.fits().outcomes().stream()
                .anyMatch(outcome -> outcome instanceof Fit && outcome.id().equals(Spelling.word(model)));
        return fitted ? NO_END : "too little to fit";
    }

    private String record(ForecastBy model) {
        OptionalLong miss = forecast.models().meanMiss(model);
        return miss.isEmpty()
                ? ""
                : " Four weeks ahead, it has lately been off by " + Words.count(miss.getAsLong(), "bug") + ".";
    }

    public List<PauseRow> pauses() {
        return forecast.models().pauses().stream()
                .map(fit -> new PauseRow(
                        Words.pause(fit.pause()),
                        fit.pause().equals(forecast.timePause()),
                        fit.personDays(),
                        Words.number(fit.sse()),
                        total(fit)))
                .toList();
    }

    private static String total(PauseFit fit) {
        if (fit.total() != null) {
            return Long.toString(Math.round(fit.total()));
        }
        return fit.sse() == null ? "-" : NO_END;
    }

    /** For the console. */
    public String pausesAsText() {
        TextTable<PauseRow> table = new TextTable<>(pauses())
                .column("Time-Pause", row -> row.pause() + (row.chosen() ? " (in use)" : ""))
                .column("person-days", PauseRow::personDays)
                .column("squared error", PauseRow::error)
                .column("total", PauseRow::total);
        return "Advanced Ohba under each Time-Pause.\n" + table.text();
    }
}
