package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.figures.When;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each field shows of a forecast. */
final class FieldValues {
    private FieldValues() {}

    static Map<ForecastField, JsonNode> of(DatedForecast forecast) {
        return Stream.of(ForecastField.values())
                .collect(Collectors.toMap(field -> field, field -> value(field, forecast)));
    }

    private static JsonNode value(ForecastField field, DatedForecast forecast) {
        Optional<Range> remaining = Optional.ofNullable(forecast.remaining());
        Optional<When<LocalDate>> date = Optional.ofNullable(forecast.releaseDate());
        Optional<Decision> decision = Optional.ofNullable(forecast.decision());
        // Under "too early" these fields stay empty, since a bare number cannot show that it is a guess.
        Optional<ShipDay> shipDay = decision.filter(each -> each.verdict() != Decision.Verdict.TOO_EARLY)
                .map(Decision::day);
        Optional<?> value = switch (field) {
            case REMAINING -> remaining.map(Range::p50);
            case REMAINING_LOW -> remaining.map(Range::p10);
            case REMAINING_HIGH -> remaining.map(Range::p90);
            case RELEASE_DATE -> date.map(When::p50);
            case RELEASE_DATE_LATEST -> date.map(When::p90);
            case UPDATED -> Optional.of(forecast.asOf());
            case STATUS -> Optional.of(forecast.status().word());
            case DECISION -> decision.map(each -> each.verdict().word());
            case OPEN_AT_RELEASE -> shipDay.map(ShipDay::openBugs).map(Range::p50);
            case ESCAPES -> shipDay.map(ShipDay::escapes).map(Range::p50);
        };
        return Json.node(value.orElse(null));
    }

    /** The fields that only a verdict fills, emptied. */
    static Map<ForecastField, JsonNode> ofNoVerdict() {
        return Stream.of(ForecastField.DECISION, ForecastField.OPEN_AT_RELEASE, ForecastField.ESCAPES)
                .collect(Collectors.toMap(field -> field, field -> NullNode.getInstance()));
    }
}
