package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.Quirk;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

public record JiraTeam(Rig rig) implements Team {
    public static JiraTeam with(Path folder, JiraConfig.Flavor flavor, ProjectHistory history) {
        Rig rig = new Rig(folder, flavor);
        rig.site.load(history, rig.clock.instant());
        rig.site.set(Quirk.NO_ATTACHMENTS, true);
        rig.site.orderPriorities(SEVERITIES);
        return new JiraTeam(rig);
    }

    @Override
    public String project() {
        return "SHOP";
    }

    @Override
    public void file(Issue bug) {
        rig.site.load(new ProjectHistory(project(), List.of(bug), List.of()), Instant.MAX);
    }

    @Override
    public void comment(String bug, Person by) {
        rig.site.comment(bug, by, "Looking.");
    }

    @Override
    public void resolve(Issue bug, String resolution) {
        rig.site.resolve(bug.key(), resolution);
    }

    @Override
    public void setSeverity(String bug, String severity) {
        rig.site.edit(bug, Rig.json("{'priority':{'name':'" + severity + "'}}"));
    }

    @Override
    public void setRelease(String bug, String release) {
        rig.site.edit(bug, Rig.json("{'versions':[{'name':'" + release + "'}]}"));
    }

    @Override
    public void plan(String bug, String version) {
        rig.site.edit(bug, Rig.json("{'fixVersions':[{'name':'" + version + "'}]}"));
    }

    @Override
    public void renameSeverity(String from, String to) {
        rig.site.renamePriority(from, to);
    }

    @Override
    public void ship(String version) {
        rig.site.load(
                new ProjectHistory(project(), List.of(), List.of(new Version(version, LocalDate.now(rig.clock), true))),
                Instant.MAX);
    }

    @Override
    public void markProduction(String bug) {
        rig.site.edit(bug, Rig.json("{'labels':['ui','production']}"));
    }

    @Override
    public void makeNoBug(String bug) {
        rig.site.edit(bug, Rig.json("{'issuetype':{'name':'Task'}}"));
    }

    @Override
    public void moveAway(String bug) {
        rig.site.move(bug, "OTHER");
    }

    @Override
    public void delete(String bug) {
        rig.site.delete(bug);
    }

    @Override
    public void renameRelease(String from, String to) {
        rig.site.renameVersion(project(), from, to);
    }

    @Override
    public void keepSettings(JsonNode settings) {
        rig.rest("PUT", "/project/SHOP/properties/bugcast.settings", Json.write(settings));
    }

    @Override
    public List<Shown> forecastIssues() {
        return rig.site.forecastIssues().stream()
                .map(issue -> new Shown(issue.summary(), issue.comments()))
                .toList();
    }

    @Override
    public void fileStory(String key, String version) {
        fileOfType(key, "Story", version);
    }

    @Override
    public void fileOfType(String key, String type, String version) {
        file(new Issue(
                key,
                type,
                Issue.Role.WORK,
                rig.clock.instant(),
                Person.named("tester-1"),
                null,
                new Triage(null, null, null, List.of(), List.of(version)),
                List.of(),
                List.of()));
    }

    @Override
    public void finishStory(String key) {
        rig.site.resolve(key, "Done");
    }

    private JsonNode rawDescription() {
        return rig.rest("GET", "/issue/" + rig.site.forecastIssues().get(0).key() + "?fields=description", "")
                .at("/fields/description");
    }

    @Override
    public String description() {
        JsonNode raw = rawDescription();
        return raw.isTextual() ? raw.asText() : String.join(" ", raw.findValuesAsText("text"));
    }

    @Override
    public void addToDescription(String words) {
        JsonNode old = rawDescription();
        if (old.isObject()) {
            old.withArrayProperty("content")
                    .add(Rig.json("{'type':'paragraph','content':[{'type':'text','text':'" + words + "'}]}"));
        }
        rig.site.edit(
                rig.site.forecastIssues().get(0).key(),
                Json.object()
                        .set("description", old.isObject() ? old : TextNode.valueOf(old.asText() + "\n\n" + words)));
    }
}
