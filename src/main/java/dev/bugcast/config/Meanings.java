package dev.bugcast.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.WorkTypes;
import java.util.List;
import java.util.Optional;

/**
 * The settings that say how a team keeps its tracker.
 *
 * @param severityOrder the worst first; empty to go by the tracker's
 * @param automaticReleaseField whether dates take the release field's place where the team does not keep it
 */
public record Meanings(
        List<String> severityOrder, boolean automaticReleaseField, ProductionMarker production, WorkTypes work) {
    static final Meanings USUAL = new Meanings(List.of(), false, ProductionMarker.DEFAULT, WorkTypes.USUAL);

    public Meanings withSeverityOrder(List<String> other) {
        return new Meanings(other, automaticReleaseField, production, work);
    }

    Meanings with(Value layer, Optional<ReleaseChoice> releaseField) {
        return new Meanings(
                layer.get("severityOrder")
                        .optional(value -> Settings.listOr(value.names(), "auto"))
                        .orElse(severityOrder),
                releaseField.map(ReleaseChoice::automatic).orElse(automaticReleaseField),
                new ProductionMarker(
                        layer.get("productionField").optional(Value::text).orElse(production.field()),
                        layer.get("productionValues")
                                .optional(value -> Settings.listOr(value.names(), "none"))
                                .orElse(production.values())),
                layer.get("workTypes")
                        .optional(value -> new WorkTypes(Settings.listOr(value.names(), "auto")))
                        .orElse(work));
    }

    void write(ObjectNode json) {
        json.set("severityOrder", Json.array(severityOrder));
        json.set("productionValues", Json.array(production.values()));
        json.put("productionField", production.field());
        json.set("workTypes", Json.array(work.names()));
    }
}
