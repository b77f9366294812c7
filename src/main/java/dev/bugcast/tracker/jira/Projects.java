package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.TrackerException;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Projects, their versions, their properties, and what the account may do in them. */
final class Projects {
    private final Api api;

    /** A project's key and name. */
    record Listed(String key, String name) {}

    /** A project that the account has just been found to see, with the names of its issue types by id. */
    record Visible(String key, long id, Map<String, String> issueTypes) {}

    /** The permissions that Bugcast checks, under Jira's keys. */
    enum Permission {
        BROWSE_PROJECTS,
        CREATE_ISSUES,
        EDIT_ISSUES,
        ADD_COMMENTS,
        EDIT_OWN_COMMENTS,
        CREATE_ATTACHMENTS,
        DELETE_OWN_ATTACHMENTS,
        ADMINISTER_PROJECTS,
        ADMINISTER
    }

    Projects(Api api) {
        this.api = api;
    }

    List<Listed> all() {
        List<JsonNode> projects =
                api.cloud() ? api.all("/project/search", "values") : Api.list(api.get("/project"), "/project");
        return projects.stream()
                .map(project -> new Listed(
                        project.path("key").asText(), project.path("name").asText()))
                .toList();
    }

    /** Returns the project's numeric id. Losing Browse makes a search come back empty, so it is checked outright. */
    long requireVisible(String key) {
        return visible(key).id();
    }

    /** The same, with all that Jira said. */
    Visible visible(String key) {
        Visible project = described(key);
        requireBrowsing(key);
        return project;
    }

    /** Without the check for Browse, which the caller must make before it trusts a search. An admin can lack it. */
    Visible described(String key) {
        JsonNode project = api.find("/project/" + key)
                .orElseThrow(() -> new TrackerException("Project " + key
                        + " does not exist, or this account lacks the Browse Projects permission there."
                        + Spelling.suggest(key, all().stream().map(Listed::key).toList())));
        // Jira still answers to a project's old key, but its issues carry the new one.
        String keyNow = project.path("key").asText(key);
        if (!keyNow.equals(key)) {
            throw new TrackerException("Project " + key + " now has the key " + keyNow + ". Change it in the config.");
        }
        Map<String, String> types = JsonLists.byId(Json.items(project.path("issueTypes")), "name");
        return new Visible(key, project.path("id").asLong(), types);
    }

    /** For a project that was visible a moment ago. Jira refuses the question for one that has gone. */
    void requireBrowsing(String key) {
        if (missing(key).contains(Permission.BROWSE_PROJECTS)) {
            throw new TrackerException("This account lacks the Browse Projects permission in " + key + ".");
        }
    }

    /** The permissions that Jira says the account lacks. */
    Set<Permission> missing(String key) {
        String names = Stream.of(Permission.values()).map(Enum::name).collect(Collectors.joining(","));
        JsonNode granted = api.get("/mypermissions?projectKey=" + key + (api.cloud() ? "&permissions=" + names : ""))
                .path("permissions");
        Set<Permission> missing = EnumSet.allOf(Permission.class);
        missing.removeIf(
                permission -> granted.at("/" + permission + "/havePermission").asBoolean(true));
        return missing;
    }

    /** By id. */
    Map<String, Version> versions(String key) {
        Map<String, Version> versions = new LinkedHashMap<>();
        String resource = "/project/" + key + "/versions";
        JsonNode listed;
        try {
            listed = api.get(resource);
        } catch (TrackerException.Rejected e) {
            requireBrowsing(key);
            throw e;
        }
        for (JsonNode version : Api.list(listed, resource)) {
            String name = version.path("name").asText().strip();
            LocalDate day = Json.date(version.path("releaseDate"));
            boolean released = version.path("released").asBoolean();
            boolean archived = version.path("archived").asBoolean();
            versions.put(version.path("id").asText(), new Version(name, day, released, archived));
        }
        return versions;
    }

    /** The settings that the project keeps in Jira; an empty object where it has none. */
    JsonNode settings(String key) {
        JsonNode value = api.property("/project/" + key, Settings.PROPERTY);
        return value.isMissingNode() ? Json.object() : value;
    }

    void saveSettings(String key, JsonNode settings) {
        api.put("/project/" + key + "/properties/" + Settings.PROPERTY, settings);
    }
}
