package dev.bugcast.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.util.List;

/**
 * The settings that say what a team's own words mean.
 *
 * @param severityOrder the worst first; empty to go by the tracker's
 */
public record Meanings(List<String> severityOrder) {
    static final Meanings USUAL = new Meanings(List.of());

    Meanings with(Value layer) {
        return new Meanings(layer.get("severityOrder")
                .optional(value -> Settings.listOr(value.names(), "auto"))
                .orElse(severityOrder));
    }

    void write(ObjectNode json) {
        json.set("severityOrder", Json.array(severityOrder));
    }
}
