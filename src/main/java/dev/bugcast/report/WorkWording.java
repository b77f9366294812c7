package dev.bugcast.report;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.figures.When;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How much planned work is open, and when it will be done. */
public final class WorkWording {
    private static final String LABEL = "Planned work";

    private WorkWording() {}

    /** Empty unless some is open. */
    public static Optional<Summary.Line> line(DatedForecast forecast) {
        return Optional.ofNullable(forecast.shipping().work())
                .filter(work -> work.unfinished() > 0)
                .map(work -> new Summary.Line(LABEL, sentence(work.unfinished(), work.keys(), work.doneBy())));
    }

    /** Says why there is no {@link #line}, since in a report its absence could be read as "nothing is left". */
    static Optional<Summary.Line> whyNoLine(DatedForecast forecast) {
        if (forecast.decision() == null || line(forecast).isPresent()) {
            return Optional.empty();
        }
        String reason = forecast.shipping().work() == null
                ? "the data show none for any version, so they cannot tell what is unfinished."
                : "none is open.";
        return Optional.of(new Summary.Line(LABEL, reason));
    }

    public static String sentence(int unfinished, List<String> keys, @Nullable When<LocalDate> doneBy) {
        String named = String.join(", ", keys.subList(0, Math.min(keys.size(), 3)))
                + (unfinished > 3 ? " and " + (unfinished - 3) + " more" : "");
        return Words.count(unfinished, "issue") + (unfinished == 1 ? " is" : " are") + " not done (" + named + "). "
                + when(doneBy);
    }

    private static String when(@Nullable When<LocalDate> doneBy) {
        if (doneBy == null) {
            return "The team has finished too few lately to tell how long that takes.";
        }
        return doneBy.p50() == null
                ? "At the team's pace, no end is in sight."
                : "At the team's pace, that takes until about " + doneBy.p50() + " (" + doneBy.p10() + " to "
                        + Objects.toString(doneBy.p90(), "more than two years from now") + ").";
    }
}
