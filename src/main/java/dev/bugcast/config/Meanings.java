package dev.bugcast.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.EffortTypes;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.WorkTypes;
import java.util.List;

/**
 * The settings that say how a team keeps its tracker.
 *
 * @param severityOrder the worst first; empty to go by the tracker's
 * @param automaticReleaseField whether dates take the release field's place where the team does not keep it
 * @param putOffTo more names of buckets that put off
 * @param releasePattern globs for the versions that are releases; empty for all
 * @param namesSeverityField whether {@code severityField} is set, so that no second field has a say
 */
public record Meanings(
        List<String> severityOrder,
        boolean automaticReleaseField,
        ProductionMarker production,
        WorkTypes work,
        EffortTypes effort,
        List<String> putOffTo,
        List<String> releasePattern,
        boolean namesSeverityField) {
    static final Meanings USUAL = new Meanings(
            List.of(), false, ProductionMarker.DEFAULT, WorkTypes.USUAL, EffortTypes.NONE, List.of(), List.of(), false);

    public Meanings withSeverityOrder(List<String> other) {
        return new Meanings(
                other, automaticReleaseField, production, work, effort, putOffTo, releasePattern, namesSeverityField);
    }

    Meanings with(Value layer, boolean automatic) {
        return new Meanings(
                layer.get("severityOrder", Value.namesOr("auto"), severityOrder),
                automatic,
                new ProductionMarker(
                        layer.get("productionField", Value::text, production.field()),
                        layer.get("productionValues", Value.namesOr("none"), production.values())),
                new WorkTypes(layer.get("workTypes", Value.namesOr("auto"), work.names())),
                new EffortTypes(layer.get("effortTypes", Value.namesOr("none"), effort.names())),
                layer.get("putOffTo", Value.textsOr("none"), putOffTo),
                layer.get("releasePattern", Value.textsOr("all"), releasePattern),
                namesSeverityField || layer.has("severityField"));
    }

    void write(ObjectNode json) {
        json.set("severityOrder", Json.array(severityOrder));
        json.set("productionValues", Json.array(production.values()));
        json.put("productionField", production.field());
        json.set("workTypes", Json.array(work.names()));
        json.set("effortTypes", Json.array(effort.names()));
        json.set("putOffTo", Json.array(putOffTo));
        json.set("releasePattern", Json.array(releasePattern));
    }
}
