package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.When;
import dev.bugcast.jira.Issues;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.Site;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a forecast's fields: only those that changed, and as many as Jira will take. */
final class FieldValues {
    private final Issues issues;
    private final String advice;
    private final FieldIds fields;
    private final Consumer<String> warn;

    FieldValues(Site site, FieldIds fields, Consumer<String> warn) {
        this.issues = site.issues();
        this.advice = FieldIds.advice(site);
        this.fields = fields;
        this.warn = warn;
    }

    /** Returns whether every field now holds its value. */
    boolean write(Issues.Card card, DatedForecast forecast) {
        fields.ambiguity().ifPresent(warn);
        if (!fields.missing().isEmpty()) {
            warn.accept(fields.missing().size()
                    + " of Bugcast's fields are missing, so their values are in the comment and the property only."
                    + " Run \"bugcast setup\".");
        }
        ObjectNode changes = Json.object();
        fields.ids().forEach((field, id) -> {
            JsonNode value = value(field, forecast);
            JsonNode current = card.fields().path(id);
            if (!Json.same(current.isMissingNode() ? NullNode.getInstance() : current, value)) {
                changes.set(id, value);
            }
        });
        boolean complete = Stream.of(ForecastField.values())
                .allMatch(field -> field.isOptional() || fields.ids().containsKey(field));
        // One field that cannot be set makes Jira drop the whole edit.
        while (!changes.isEmpty()) {
            try {
                if (!issues.editQuietly(card.id(), changes)) {
                    warn.accept(
                            "Watchers get mail for each nightly edit. To stop that, give this account the Administer Projects permission.");
                }
                break;
            } catch (JiraException.Rejected e) {
                complete = false;
                warn.accept("Some fields cannot be set on " + card.key()
                        + ", so the comment and the property hold the forecast. " + (e.lacksScope() ? "" : advice + " ")
                        + e.getMessage());
                int before = changes.size();
                if (changes.remove(e.fields()).size() == before) {
                    break;
                }
            }
        }
        return complete;
    }

    private static JsonNode value(ForecastField field, DatedForecast forecast) {
        Optional<Range> remaining = Optional.ofNullable(forecast.remaining());
        Optional<When<LocalDate>> date = Optional.ofNullable(forecast.releaseDate());
        Optional<Decision> decision = Optional.ofNullable(forecast.decision());
        // With too few bugs, these would be guesses with nothing beside them to say so.
        Optional<ShipDay> shipDay =
                decision.filter(each -> remaining.isPresent()).map(Decision::day);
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
        return value.<JsonNode>map(present -> present instanceof Long count
                        ? JsonNodeFactory.instance.numberNode(count)
                        : TextNode.valueOf(present.toString()))
                .orElse(NullNode.getInstance());
    }
}
