package dev.bugcast.config;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.effort.TimePause;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settings as JSON, in the form that the project property holds, and edits to it of the form NAME=VALUE. */
public final class SettingsJson {
    private SettingsJson() {}

    public static ObjectNode of(Settings settings) {
        ObjectNode json = Json.object();
        json.set("releases", Json.array(settings.releases()));
        String field = requireNonNullElse(
                settings.source().versionField(), settings.releaseField().word());
        json.put("releaseField", settings.meanings().automaticReleaseField() ? ReleaseChoice.AUTO : field);
        json.set("issueTypes", Json.array(settings.issueTypes()));
        json.put("jql", jql(settings.jql()));
        if (settings.timePause() instanceof TimePause.Fixed fixed && fixed.isLimited()) {
            json.put("timePause", fixed.days());
        } else {
            json.put("timePause", settings.timePause().toString());
        }
        json.set("severities", Json.array(settings.severities()));
        json.put("severityField", settings.severityField());
        json.put("keepRejected", settings.keepRejected());
        json.set("rejectedResolutions", Json.array(settings.rejectedResolutions()));
        json.set("effortFrom", Json.array(new TreeSet<>(settings.effortFrom())));
        json.put("effortJql", jql(settings.effortJql()));
        json.set("ignoreUsers", Json.array(settings.ignoreUsers()));
        json.set("releaseWhen", Json.object(settings.releaseWhen().asSetting()));
        json.put("hoursPerDay", settings.hoursPerDay());
        if (settings.issue().only() == null) {
            settings.issue().byRelease().forEach(json.putObject("issue")::put);
        } else {
            json.put("issue", settings.issue().only());
        }
        json.set("models", Json.array(settings.models()));
        json.put("forecastBy", Spelling.word(settings.forecastBy()));
        ShipSetting.write(settings.ship(), json);
        settings.meanings().write(json);
        return json;
    }

    /** A project's own settings as an object, whether it keeps them as one or as YAML text. */
    public static JsonNode asObject(JsonNode property, TrackerKind tracker) {
        if (!property.isTextual() || tracker.has(TrackerKind.Trait.SETTINGS_AS_JSON)) {
            return property;
        }
        Value layer = Settings.usualOn(tracker).layerOf(property);
        ObjectNode object = Json.object();
        layer.entries().forEach((name, value) -> object.set(name, value.toJson()));
        return object;
    }

    /**
     * The project's settings after each NAME=VALUE, checked. An empty value takes one out, so that the file's holds
     * again.
     */
    public static ObjectNode edit(JsonNode property, List<String> assignments, TrackerKind tracker) {
        ObjectNode edited =
                asObject(property, tracker) instanceof ObjectNode object ? object.deepCopy() : Json.object();
        ObjectNode changes = Json.object();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new BadInputException(
                        "\"" + assignment + "\" is not of the form NAME=VALUE, such as timePause=14.");
            }
            String name = assignment.substring(0, equals).strip();
            String text = assignment.substring(equals + 1).strip();
            if (text.isEmpty() && (edited.has(name) || Settings.NAMES.contains(name))) {
                edited.remove(name);
            } else if (name.startsWith("releaseWhen.") || name.startsWith("costs.")) {
                changes.withObjectProperty(name.substring(0, name.indexOf('.')))
                        .put(name.substring(name.indexOf('.') + 1), text);
            } else {
                changes.set(name, value(name, text));
            }
        }
        ObjectNode typed = of(Settings.usualOn(tracker).withFlags(changes));
        changes.fieldNames().forEachRemaining(name -> edited.set(name, typed.get(name)));
        // Throws if what was there already is broken.
        ObjectNode whole = of(Settings.usualOn(tracker).withProperty(edited));
        // What was read from text has every number as text.
        return property.isTextual()
                ? whole.retain(edited.propertyStream().map(Map.Entry::getKey).toList())
                : edited;
    }

    /** Takes a list as "a,b" or "[a, b]", and a map as "a=1,b=2", "a:1" or "{a: 1}". */
    public static JsonNode value(String name, String text) {
        if (name.equals("accepted")) {
            return Value.parse(text, name, false).toJson();
        }
        if (name.equals("shipWhen")) {
            // Without brackets, each "a:1" is a criterion of its own.
            String yaml = text.matches("(?s)[\\[{].*")
                    ? text
                    : "[{" + text.replaceAll("[:=]", ": ").replace(",", "}, {") + "}]";
            return Value.parse(yaml, name, false).toJson();
        }
        if (name.equals("releaseWhen") || (List.of("issue", "costs").contains(name) && text.matches(".*[:={].*"))) {
            String yaml = text.startsWith("{") ? text : "{" + text.replaceAll("[:=]", ": ") + "}";
            ObjectNode map = Json.object();
            Value.parse(yaml, name, false).entries().forEach((key, value) -> map.put(key, value.text()));
            return map;
        }
        if (!of(Settings.DEFAULT).path(name).isArray()) {
            return TextNode.valueOf(text);
        }
        return Json.array(
                text.startsWith("[")
                        ? Value.parse(text, name, false).texts()
                        : Stream.of(text.split(",")).map(String::strip).toList());
    }

    /** One value of {@link #of}, for a person to read. */
    public static String inWords(String name, JsonNode value) {
        if (!value.isContainerNode()) {
            return value.asText();
        }
        Map<String, String> whenEmpty = Map.of("releases", "automatic", "issueTypes", "automatic", "severities", "all");
        return value.isEmpty() ? whenEmpty.getOrDefault(name, "none") : value.toString();
    }

    private static String jql(@Nullable Filter filter) {
        return filter == null ? "none" : filter.jql();
    }
}
