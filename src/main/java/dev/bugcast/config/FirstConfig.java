package dev.bugcast.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.Secret;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import java.net.URI;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The config that {@code init} writes. */
public final class FirstConfig {
    public static final String SCHEMA = "bugcast.schema.json";

    private FirstConfig() {}

    /** An empty user is left out. Values are quoted as in JSON, which YAML reads too. */
    public static String text(
            URI url, String user, String tokenVariable, ZoneId zone, ReleaseRule rule, List<String> projects) {
        return text(
                TrackerKind.USUAL.config(url, user.isEmpty() ? null : user, new Secret(""), false),
                tokenVariable,
                zone,
                rule,
                ShipPolicy.DEFAULT.shipWhen(),
                projects);
    }

    /** Takes from {@code tracker} its address and its way of logging in. */
    public static String text(
            TrackerConfig tracker,
            String tokenVariable,
            ZoneId zone,
            ReleaseRule rule,
            List<ShipCriterion> shipWhen,
            List<String> projects) {

        return """
                # yaml-language-server: $schema=%s
                %s:
                %s  token: ${%s}  # read from the environment, so that it is not in this file
                store: bugcast.db  # an SQLite file beside this one
                schedule: "0 0 2 * * ?"  # for "bugcast serve": every night at two
                timeZone: %s
                defaults:  # any project may set its own
                  timePause: %d  # the longest gap, in days, that still counts as work
                  releaseWhen: %s  # what the release date stands for
                  shipWhen:  # all must hold on the ship day; "top" is the highest severity, and "usual" the most \
                that recent releases had
                %s  # severities: [Blocker, Critical]  # count only these
                  # ignoreUsers: ["bot-*"]  # their activity is no effort
                projects:
                %s""".formatted(
                SCHEMA,
                tracker.kind().section(),
                address(tracker),
                tokenVariable,
                TextNode.valueOf(zone.getId()),
                TimePause.DEFAULT.days(),
                inline(rule.asSetting()),
                shipWhen.stream()
                        .map(criterion -> "    - " + inline(criterion.asSetting()) + "\n")
                        .collect(Collectors.joining()),
                projects.stream()
                        .map(key -> "  - key: " + (key.matches("(?i)null|-.*") ? TextNode.valueOf(key) : key) + "\n")
                        .collect(Collectors.joining()));
    }

    private static String inline(Map<String, ?> setting) {
        return Json.object(setting)
                .propertyStream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String address(TrackerConfig tracker) {
        boolean usual = tracker.kind().usualUrl().filter(tracker.url()::equals).isPresent();
        return (usual ? "" : "  url: " + tracker.url() + "\n") + tracker.loginLines();
    }

    /** The JSON Schema that editors check a config against. */
    public static String schema() {
        return Uncheck.get(() -> IOUtils.resourceToString(SCHEMA, UTF_8, FirstConfig.class.getClassLoader()));
    }
}
