package dev.bugcast.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An issue as it is stored: JSON, with moments in epoch milliseconds and people as positions in the issue's own list.
 * This is a released format. Add keys freely, and change the meaning of none.
 */
final class IssueCodec {
    private final Map<String, Version> versions;
    private final Vocabulary severities;
    private final Vocabulary resolutions;

    /** A project has few people and few severities, but a million mentions of them. */
    private final Map<Person, Person> people = new HashMap<>();

    private final Map<String, String> words = new HashMap<>();
    private final Set<String> versionsMet = new HashSet<>();

    IssueCodec(Map<String, Version> versionsById, Vocabulary severities, Vocabulary resolutions) {
        this.severities = severities;
        this.resolutions = resolutions;
        this.versions = versionsById;
    }

    static String write(Issue issue) {
        Map<Person, Integer> positions = new LinkedHashMap<>();
        Function<@Nullable Person, Integer> position =
                person -> person == null ? -1 : positions.computeIfAbsent(person, unused -> positions.size());
        ObjectNode json = write(issue.triage())
                .put("key", issue.key())
                .put("type", issue.type())
                .put("role", issue.role().name())
                .put("created", issue.created().toEpochMilli())
                .put("reporter", position.apply(issue.reporter()))
                .put("assignee", position.apply(issue.assignee()));
        ArrayNode earlier = json.putArray("earlier");
        for (Issue.Superseded old : issue.earlier()) {
            earlier.add(write(old.triage()).put("until", old.until().toEpochMilli()));
        }
        ArrayNode activity = json.putArray("activity");
        issue.activity()
                .forEach(act -> activity.addArray()
                        .add(act.kind().name())
                        .add(act.at().toEpochMilli())
                        .add(position.apply(act.by()))
                        .add(act.byAssignee()));
        ArrayNode people = json.putArray("people");
        positions
                .keySet()
                .forEach(person -> people.addArray()
                        .add(person.id())
                        .add(person.userName())
                        .add(person.displayName())
                        .add(person.bot()));
        return Json.write(json);
    }

    private static ObjectNode write(Triage triage) {
        Instant resolved = triage.resolved();
        ObjectNode json = Json.object()
                .put("severity", triage.severity())
                .put("resolution", triage.resolution())
                .put("resolved", resolved == null ? null : (Long) resolved.toEpochMilli());
        triage.affectsVersions().forEach(json.putArray("affects")::add);
        triage.fixVersions().forEach(json.putArray("fixes")::add);
        triage.components().forEach(json.putArray("components")::add);
        if (triage.production()) {
            json.put("production", true);
        }
        Optional.ofNullable(triage.secondSeverity()).ifPresent(second -> json.put("secondSeverity", second));
        return json;
    }

    static boolean isOpen(String stored) {
        return !Json.parse(stored).path("resolved").isNumber();
    }

    Issue read(String text) {
        JsonNode json = Json.parse(text);
        List<Person> own = Json.items(json.path("people")).stream()
                .map(person -> new Person(
                        person.path(0).asText(),
                        person.path(1).asText(),
                        person.path(2).asText(),
                        person.path(3).asBoolean()))
                .map(person -> people.computeIfAbsent(person, unused -> person))
                .toList();
        int reporter = json.path("reporter").asInt(-1);
        int assignee = json.path("assignee").asInt(-1);
        return new Issue(
                json.path("key").asText(),
                requireNonNullElse(word(json.path("type")), ""),
                Issue.Role.valueOf(json.path("role").asText()),
                moment(json.path("created")),
                reporter < 0 ? null : own.get(reporter),
                assignee < 0 ? null : own.get(assignee),
                triage(json),
                Json.items(json.path("earlier")).stream()
                        .map(old -> new Issue.Superseded(moment(old.path("until")), triage(old)))
                        .toList(),
                Json.items(json.path("activity")).stream()
                        .map(act -> new Activity(
                                Activity.Kind.valueOf(act.path(0).asText()),
                                moment(act.path(1)),
                                own.get(act.path(2).asInt()),
                                act.path(3).asBoolean()))
                        .toList());
    }

    private Triage triage(JsonNode json) {
        return new Triage(
                current(json.path("severity"), severities),
                current(json.path("resolution"), resolutions),
                json.path("resolved").isNumber() ? moment(json.path("resolved")) : null,
                names(json.path("affects")),
                names(json.path("fixes")),
                Json.items(json.path("components")).stream()
                        .flatMap(name -> Stream.ofNullable(word(name)))
                        .toList(),
                json.path("production").asBoolean(),
                word(json.path("secondSeverity")));
    }

    /** Whether an issue that was read has ever named this version.  */
    boolean hasMet(String versionId) {
        return versionsMet.contains(versionId);
    }

    /** A version that has been deleted drops out. */
    private List<String> names(JsonNode ids) {
        List<String> named = Json.texts(ids);
        versionsMet.addAll(named);
        return named.stream()
                .flatMap(id -> Stream.ofNullable(versions.get(id)))
                .map(Version::name)
                .toList();
    }

    private @Nullable String current(JsonNode node, Vocabulary vocabulary) {
        String word = word(node);
        return word == null ? null : vocabulary.current(word);
    }

    private @Nullable String word(JsonNode node) {
        String text = Json.text(node);
        return text == null ? null : words.computeIfAbsent(text, unused -> text);
    }

    private static Instant moment(JsonNode millis) {
        return Instant.ofEpochMilli(millis.asLong());
    }
}
